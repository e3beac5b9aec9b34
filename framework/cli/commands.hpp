// The commands, each in the file of its name. To add one, declare it here, list it in
// programs/tabusa.cpp, and write:
//
//   Command greet_command() {
//     const auto given = std::make_shared<Arguments>();
//     return {"greet",
//             "Say hello",
//             {{"NAME", &given->name, "Whom to greet"},            // std::string
//              {"--times N", &given->times, "How often"},          // std::optional<std::string>
//              {"--loud", &given->loud, "In capitals"}},           // bool
//             [given](Session& session) { return greet(session, *given); }};
//   }
//
// Every command also takes --plugin-path, --quiet and --verbose. Results go out through `print`
// (terminal.hpp), logs through spdlog, and errors as exceptions (host/error.hpp).
#pragma once

#include <memory>

#include "cli/command.hpp"
#include "cli/session.hpp"
#include "cli/terminal.hpp"

namespace tabusa::cli {

Command solve_command();
Command eval_command();
Command example_command();
Command list_command();
Command describe_command();
Command validate_command();
Command schema_command();
Command bench_command();
Command report_command();
Command tune_command();
Command plugin_command();
// These two describe the program, which must outlive them.
Command completion_command(const Command& program);
Command manual_command(const Command& program);

}  // namespace tabusa::cli
