// What solve and eval share: an instance and its solutions as the user names them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "host/problem.hpp"
#include "recipe/recipe.hpp"

namespace tabusa::cli {

struct InstanceArguments {
  std::vector<std::string> files;
  std::optional<std::string> problem;
  std::vector<std::string> parameters;

  // The options that fill these in, followed by the command's own.
  std::vector<Option> options_and(const std::vector<Option>& own);
};

struct Instance {
  std::vector<File> files;
  Setting problem;
};

// The recipe may be null.
Instance read_instance(const Catalogue& catalogue, const InstanceArguments& given,
                       const Recipe* recipe);

// What to tell the user if the file states another cost than its solution has.
std::optional<std::string> misstatement(const Problem& problem, const File& file,
                                        const StoredSolution& stored);

}  // namespace tabusa::cli
