// Checks of a recipe as a whole, once each value is right by itself. They throw InputError.
#pragma once

#include "recipe/recipe.hpp"

namespace tabusa {

// Every stage can stop, every schedule and budget has steps or time to go by, and there are not
// too many members.
void check_limits(std::span<const StageType> stages, const Recipe& recipe);

// Checks that the components are compatible, so that some problem could use them all.
void check_components_agree(const Recipe& recipe);

// Every component in the setting works on this problem.
void check_components_fit(const Setting& setting, const Component& problem);

}  // namespace tabusa
