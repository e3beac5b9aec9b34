// Refuses data whose costs a double cannot carry.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "qap/matrix.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// What matters about some numbers for the costs that they can make.
struct Spread {
  // The largest size, and the sum of the sizes.
  double largest = 0, total = 0;
  bool positive = false, negative = false, whole = true;

  void add(double value) {
    const double size = std::abs(value);
    largest = std::max(largest, size);
    total += size;
    positive |= value > 0;
    negative |= value < 0;
    // From 2^52 on every double is whole, and below it adding 2^52 rounds to a whole number.
    whole &= size >= 0x1p52 || size + 0x1p52 - 0x1p52 == size;
  }
};

// Fails unless sums of the `terms` are safe up to the size `bound`: exact if they are whole, and
// else far from overflow.
void check_cost_range(const Spread& terms, double bound, const Source& source);

void check_cost_range(const Objective& objective, const Source& source);

}  // namespace tabusa::qap
