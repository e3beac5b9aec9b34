// A problem's fast deltas, for every installed neighbourhood whose kind of move it has them for.
#pragma once

#include "authoring/exercise.hpp"

namespace tabusa::checking {

void check_deltas(const Trial& trial);
void check_first_acceptable(const Trial& trial);
void check_shortlist(const Trial& trial);

// Evaluates, and walks with each of the trackers.
std::unique_ptr<Exercise> exercise_problem(const Trial& trial, Manner manner);

}  // namespace tabusa::checking
