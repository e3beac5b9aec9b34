// The stages that are part of the host. The others come from plugins.
#pragma once

#include <span>

#include "engine/job.hpp"

namespace tabusa {

// For a Catalogue.
std::span<const StageType> builtin_stages();

// Runs the job on these stages and those of plugins; see run_job.
Result solve(const Job& job);

}  // namespace tabusa
