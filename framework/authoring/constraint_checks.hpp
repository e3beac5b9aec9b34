// Checks of what a problem says about which solutions are valid, feasible and possible.
#pragma once

#include "authoring/trial.hpp"

namespace tabusa::checking {

void check_validity(const Trial& trial);
void check_constraints(const Trial& trial);
void check_bound(const Trial& trial);

}  // namespace tabusa::checking
