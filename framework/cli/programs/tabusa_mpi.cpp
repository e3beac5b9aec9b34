#include <cstdlib>

#include "cli/commands.hpp"
#include "cli/program.hpp"
#include "executors/mpi/mpi_peers.hpp"

int main(int argc, char** argv) {
  using namespace tabusa::cli;
  // mpirun gives its ranks a terminal even when its own output goes to a file.
  setenv("NO_COLOR", "1", 1);
  tabusa::MpiPeers peers(argc, argv);
  // Every rank runs the command, which finds the others through Session::peers.
  const Command program{.name = "tabusa-mpi",
                        .summary = "Tabusa on many machines: start it with mpirun or srun",
                        .subcommands = {
                            solve_command(),
                            bench_command(),
                        }};
  return run_program(program, argc, argv, &peers);
}
