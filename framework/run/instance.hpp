// An instance and its solutions as the user names them.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "host/problem.hpp"
#include "recipe/recipe.hpp"

namespace tabusa {

// A path, or a file or an array that is in memory already.
using Input = std::variant<std::string, File>;

// Throws InputError if the path cannot be read.
File file_of(const Input& input);

struct InstanceRequest {
  std::vector<Input> files;
  std::optional<std::string> problem = {};
  // KEY=VALUE
  std::vector<std::string> parameters = {};
  std::vector<FileArgument> file_arguments = {};
};

struct Instance {
  std::vector<File> files;
  Setting problem;
};

// The recipe may be null.
Instance read_instance(const Catalogue& catalogue, const InstanceRequest& request,
                       const Recipe* recipe);

// The files that the parameters name, at any depth.
void add_files_of(const Setting& setting, std::vector<std::filesystem::path>& paths);
// All that is read for an instance, and so must not be overwritten.
std::vector<std::filesystem::path> paths_of(const Instance& instance, const Registry& registry);

// In the user's sign; a whole cost in full.
std::string cost_text(const Problem& problem, Cost cost);

// What to tell the user if the file states another cost than its solution has.
std::optional<std::string> misstatement(const Problem& problem, const File& file,
                                        const StoredSolution& stored);

}  // namespace tabusa
