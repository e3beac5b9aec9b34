#pragma once

#include "qap/kernels/kernel.hpp"
#include "qap/kernels/tables.hpp"

namespace tabusa::qap {

// The trackers as compiled for one instruction set.
struct Trackers {
  const char* simd;
  std::unique_ptr<SwapTracker> (*make)(const AnyTables& tables, const sdk::Tracking& tracking);
};

// For the best set that the machine has and the cap allows.
Trackers choose_trackers(std::string_view simd_cap);

}  // namespace tabusa::qap
