// Tests a library's components against the contracts in the ABI headers.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "authoring/isolation.hpp"
#include "host/file.hpp"

namespace tabusa {

struct CheckRequest {
  std::filesystem::path library;
  // Where the other plugins are, the sample instances and the bundled recipes.
  std::filesystem::path bundled_plugins;
  std::vector<std::filesystem::path> other_plugins;
  std::filesystem::path examples, recipes;
  // The user's instance, if any, and its problem if that is named.
  std::vector<File> instance;
  std::optional<std::string> problem;
  // KEY=VALUE, for each component that has such a parameter.
  std::vector<std::string> arguments;
  // For one check on one instance.
  double seconds;
};

struct Finding {
  // `acceptance criterion "acceptance/late"`, or the library's path.
  std::string subject;
  std::string check;
  Outcome outcome;
};

// Reports each finding as it is made. None of the library's code runs in this process. Throws
// InputError if the request is wrong.
void check_library(const CheckRequest& request, const std::function<void(const Finding&)>& report);

}  // namespace tabusa
