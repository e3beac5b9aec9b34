// A command described as plain data. Only parser.cpp knows CLI11, which is slow to compile.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace tabusa::cli {

class Session;

inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_infeasible = 3;

struct Option {
  // As help shows it: "--json" is a flag, "--seed N" takes a value, and "FILE" is positional.
  std::string usage;
  // Where what the user typed goes. A string must be given, and an optional may be. A list takes an
  // option any number of times, or one or more positionals.
  std::variant<bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*> target;
  std::string help;

  std::string name() const { return usage.substr(0, usage.find(' ')); }
  bool is_positional() const { return usage.front() != '-'; }
};

// What every command takes.
struct SharedArguments {
  std::vector<std::string> plugin_path;
  bool quiet = false, verbose = false;

  std::vector<Option> options() {
    return {{"--plugin-path DIR", &plugin_path, "Also load the libraries in this folder"},
            {"--quiet", &quiet, "Log nothing but errors, and show no progress"},
            {"--verbose", &verbose, "Log details"}};
  }
};

struct Command {
  std::string name, summary;
  std::vector<Option> options = {};
  // Returns the exit status. It may throw InputError (status 2) or anything else (status 1).
  std::function<int(Session&)> run = {};
  // In place of `run`: `plugin new`, `plugin check`.
  std::vector<Command> subcommands = {};
};

}  // namespace tabusa::cli
