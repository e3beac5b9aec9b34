// Starts a plugin project from a template.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/parameter.hpp"

namespace tabusa {

enum class Language { c, cpp };

struct NewPlugin {
  std::string name;
  Kind kind;
  Language language;
  std::filesystem::path folder;
};

struct Scaffold {
  std::vector<std::string> files;
  // What builds, checks and runs the project from its folder.
  std::vector<std::string> commands;
};

// `prefix` is the top of Tabusa's tree, and `data` its folder of templates and examples. Throws
// InputError, before it writes anything, if the name is unfit or one of the files exists.
Scaffold write_project(const NewPlugin& plugin, const std::filesystem::path& prefix,
                       const std::filesystem::path& data);

// The path as one word of a shell's command.
std::string shell_word(const std::filesystem::path& path);

}  // namespace tabusa
