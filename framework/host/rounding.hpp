#pragma once

#include <algorithm>
#include <cmath>

#include "host/solution.hpp"

namespace tabusa {

// How far a recomputed cost may differ from this one and still count as equal. The problem's
// tolerance allows for the rounding errors of many moves on the instance's largest numbers, so it
// can be far too wide for this purpose.
inline Cost rounding_margin(Cost cost, Cost tolerance) {
  if (tolerance == 0) return 0;
  // Files may state a cost to six decimals only.
  return std::clamp(tolerance, 1e-14 * std::abs(cost), 1e-9 * std::abs(cost) + 1e-6);
}

inline bool is_same_cost(Cost one, Cost other, Cost tolerance) {
  return std::abs(one - other) <=
         rounding_margin(std::min(std::abs(one), std::abs(other)), tolerance);
}

}  // namespace tabusa
