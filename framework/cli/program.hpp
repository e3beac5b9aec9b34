#pragma once

#include "cli/command.hpp"
#include "engine/executor.hpp"

namespace tabusa::cli {

// Runs the subcommand that the arguments name, reports its error if any, and returns the exit
// status. With peers, all end together and only rank 0 reports.
int run_program(const Command& program, int argc, const char* const* argv, Peers* peers = nullptr);

}  // namespace tabusa::cli
