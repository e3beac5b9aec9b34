// The machines that make runs, and how their processes share the cores.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "experiment/results.hpp"

namespace tabusa::experiment {

Machine this_machine(const std::string& version);

// What one process may use.
struct CpuAllowance {
  // The same for all processes under one kernel.
  std::string machine;
  std::vector<int> cores;
  // The CPU quota of its container, in cores.
  int quota;
  // The threads that the user asked for, if any.
  std::optional<int> threads = {};
};

CpuAllowance this_allowance(std::optional<int> threads);

// The threads of each process. Timed runs get a core each, which may leave a process none; others
// get what the user asked for, or else a fair share and at least one.
std::vector<int> share_cores(std::span<const CpuAllowance> allowances, bool timed);

}  // namespace tabusa::experiment
