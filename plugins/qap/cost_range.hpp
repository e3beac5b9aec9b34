// Refuses data whose costs a double cannot carry.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "qap/matrix.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// What matters about some numbers for the costs that they can make.
struct Spread {
  // The largest size, and the sum of the sizes.
  double largest = 0, total = 0;
  // The least size that is not 0.
  double least = std::numeric_limits<double>::infinity();
  bool positive = false, negative = false, whole = true;

  void add(double value) {
    const double size = std::abs(value);
    largest = std::max(largest, size);
    if (size > 0) least = std::min(least, size);
    total += size;
    positive |= value > 0;
    negative |= value < 0;
    // From 2^52 on every double is whole, and below it adding 2^52 rounds to a whole number.
    whole &= size >= 0x1p52 || size + 0x1p52 - 0x1p52 == size;
  }
};

Spread spread_of(std::span<const double> values);

// The terms that costs are sums of, and the largest size that such a sum can have.
struct CostRange {
  Spread terms;
  double bound = 0;

  // Whether all costs and changes in cost are whole numbers that a double holds.
  bool is_exact() const;
  // Both fail, naming the source. The first also demands that whole numbers be exact.
  void check(const Source& source) const;
  void check_overflow(const Source& source) const;
};

CostRange cost_range(const Objective& objective);

// The largest size that the quadratic part of a cost can have.
inline double product_bound(const Spread& flow, const Spread& distance) {
  return std::min(flow.total * distance.largest, distance.total * flow.largest);
}

}  // namespace tabusa::qap
