#pragma once

#include <span>

#include "host/solution.hpp"

namespace tabusa {

// Sorts the sizes of some changes in cost, and returns those at the front that remain when the ones
// that are orders of magnitude above the rest are left out. Such changes come from costs that are
// meant to forbid something. Sizes within the tolerance count as no change.
std::span<Cost> without_outliers(std::span<Cost> sizes, Cost tolerance);

}  // namespace tabusa
