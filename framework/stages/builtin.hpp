// The stages that recipes can use.
#pragma once

#include <span>

#include "engine/job.hpp"

namespace tabusa {

// For a Catalogue.
std::span<const StageType> builtin_stages();

// Runs the job on these stages; see run_job.
Result solve(const Job& job);

}  // namespace tabusa
