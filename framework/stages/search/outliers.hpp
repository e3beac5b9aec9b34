#pragma once

#include <span>

#include "host/solution.hpp"

namespace tabusa {

// Reorders the absolute sizes of some changes in cost, and returns them without those that are
// orders of magnitude above the rest. Such outliers come from huge costs that are meant to forbid
// something. Sizes within the tolerance count as no change.
std::span<Cost> without_outliers(std::span<Cost> sizes, Cost tolerance);

}  // namespace tabusa
