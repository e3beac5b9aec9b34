#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace tabusa::cli {

struct Parsed {
  // Null if the user asked for help or the version, which is then the `answer`.
  const Command* command = nullptr;
  std::string answer = {};
};

// Finds the command among the program's subcommands, and fills in the targets of its options. The
// shared ones may stand before or after its name. Throws InputError.
Parsed parse_command_line(const Command& program, std::span<const Option> shared, int argc,
                          const char* const* argv);

}  // namespace tabusa::cli
