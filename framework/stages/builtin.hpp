// The stages that are part of the host. The others come from plugins.
#pragma once

#include <span>

#include "engine/job.hpp"

namespace tabusa {

// For a Catalogue.
std::span<const StageType> builtin_stages();

// Whether its outermost stage has members to share out, so that a job of it may have peers.
bool spreads_over_ranks(const Recipe& recipe);

// Runs the job on these stages and those of plugins; see run_job.
Result solve(const Job& job);

}  // namespace tabusa
