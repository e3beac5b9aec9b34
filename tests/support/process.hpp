// Runs programs as a user would.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "support/files.hpp"

namespace tabusa::testing {

struct Finished {
  // The exit status, or minus the signal that killed it.
  int status;
  std::string out, err;
};

// The command is looked up on PATH. Start it with "env" to set variables or the working folder.
class Process {
 public:
  explicit Process(std::vector<std::string> command);
  // Kills the process if it has not been waited for.
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  void signal(int number) const;
  Finished wait();

 private:
  Scratch streams_;
  pid_t id_ = 0;
};

Finished run_command(std::vector<std::string> command);
std::string tabusa_program();
Finished run_tabusa(std::vector<std::string> arguments);

}  // namespace tabusa::testing
