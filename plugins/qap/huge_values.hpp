// People forbid something by giving it a cost such as 1e15. Sums with such a number lose the digits
// that tell good layouts apart, so the search sees it scaled down, to a penalty that still
// outweighs all ordinary costs together.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "qap/cost_range.hpp"

namespace tabusa::qap {

// A penalty that sets a layout apart from all whose cost is at most this in size. Their costs and
// differences stay below half of it, and a cost with the penalty in it stays above half.
inline double penalty_above(double bound) { return bound > 0 ? 5 * bound : 1; }

// Finds the values that lie above a wide gap in the sizes of a matrix's entries. Each further gap
// starts another tier.
class HugeValues {
 public:
  // At least `fewest_ordinary` values that are not 0 must lie below the gap.
  HugeValues(std::span<const double> values, std::size_t fewest_ordinary);

  // Whether data with this largest size could have any.
  static bool are_possible(double largest);

  bool any() const { return !tiers_.empty(); }
  bool are_whole() const { return ordinary_.whole && huge_.whole; }
  // Of the values below the gap, and of those above it.
  const Spread& ordinary() const { return ordinary_; }
  const Spread& huge() const { return huge_; }
  // How much more than a penalty the least huge value should be, if the huge values are added up.
  // Where the lowest tier's differ, their differences should outweigh the ordinary costs too, as
  // far as precision allows.
  double headroom() const;

  // Plans to scale the least huge value down to `least` or a little more. If that would gain
  // little, it instead counts the lowest tier as ordinary, and returns false.
  bool aim_at(double least);
  // Keeps the values in a tier in proportion, and whole numbers whole if asked.
  double capped(double value, bool whole) const;

 private:
  // The binary exponents of its values, and by how much they are lowered.
  struct Tier {
    int lowest, highest, shift = 0;
  };

  void measure();

  std::span<const double> values_;
  std::vector<Tier> tiers_;
  Spread ordinary_, huge_;
};

}  // namespace tabusa::qap
