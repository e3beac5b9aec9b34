#pragma once

#include "engine/result.hpp"
#include "host/problem.hpp"

namespace tabusa {

// Where the search has seen capped costs, turns the result's into true ones. A capped cost whose
// solution is gone is left out: that of an earlier improvement, or of a member that is behind.
void restore_true_costs(const Problem& problem, Result& result);

}  // namespace tabusa
