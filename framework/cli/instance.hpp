// What solve and eval share: an instance as the user names it.
#pragma once

#include "cli/command.hpp"
#include "run/instance.hpp"

namespace tabusa::cli {

struct InstanceArguments {
  std::vector<std::string> files;
  std::optional<std::string> problem;
  std::vector<std::string> parameters;

  // The options that fill these in, followed by the command's own.
  std::vector<Option> options_and(const std::vector<Option>& own) {
    std::vector<Option> options{
        {"FILE", &files, "One instance, in one file or several"},
        {"--problem NAME", &problem, "The problem (default: the one that recognises the file)"},
        {"--param KEY=VALUE", &parameters, "Set a parameter of the problem"}};
    options.insert(options.end(), own.begin(), own.end());
    return options;
  }

  InstanceRequest request() const { return {{files.begin(), files.end()}, problem, parameters}; }
};

}  // namespace tabusa::cli
