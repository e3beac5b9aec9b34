#pragma once

#include "engine/result.hpp"
#include "host/problem.hpp"

namespace tabusa {

// If the search saw capped costs (abi/ext/capped.h), replaces those in the result by the true ones.
// That takes the solution, so a capped cost whose solution was not kept is dropped: that of an
// earlier improvement, or of a member that did not find the best.
void restore_true_costs(const Problem& problem, Result& result);

}  // namespace tabusa
