#include "cli/commands.hpp"
#include "cli/program.hpp"

int main(int argc, char** argv) {
  using namespace tabusa::cli;
  Command program{.name = "tabusa",
                  .summary = "Metaheuristics assembled from plugins by YAML recipes",
                  .subcommands = {
                      solve_command(),
                      eval_command(),
                      example_command(),
                      list_command(),
                      describe_command(),
                      validate_command(),
                      schema_command(),
                      bench_command(),
                      report_command(),
                      tune_command(),
                      plugin_command(),
                  }};
  program.subcommands.push_back(completion_command(program));
  program.subcommands.push_back(manual_command(program));
  return run_program(program, argc, argv);
}
