#include "qap/huge_values.hpp"

#include <limits>

namespace tabusa::qap {
namespace {

// In powers of two: a gap that parts tiers, what is left of one between two huge tiers, the least
// size of a huge value, and the least scaling that is worth while.
constexpr int wide_gap = 14, narrowed_gap = 5, least_exponent = 16, least_shift = 4;

// Likewise: the most headroom, and the most that it may raise the largest value above a penalty.
constexpr int most_headroom = 12, widest_range = 16;

constexpr int lowest_exponent = -1074, highest_exponent = 1023;

}  // namespace

HugeValues::HugeValues(std::span<const double> values, std::size_t fewest_ordinary)
    : values_(values) {
  std::vector<std::size_t> counts(highest_exponent - lowest_exponent + 1);
  for (const double value : values) {
    if (value != 0) ++counts[std::ilogb(value) - lowest_exponent];
  }
  std::size_t below = 0;
  for (int exponent = lowest_exponent, last = exponent; exponent <= highest_exponent; ++exponent) {
    const std::size_t count = counts[exponent - lowest_exponent];
    if (count == 0) continue;
    if (exponent - last >= wide_gap && exponent >= least_exponent && below >= fewest_ordinary)
      tiers_.push_back({exponent, exponent});
    if (any()) tiers_.back().highest = exponent;
    below += count;
    last = exponent;
  }
  measure();
}

bool HugeValues::are_possible(double largest) { return largest >= 1 << least_exponent; }

void HugeValues::measure() {
  ordinary_ = huge_ = {};
  const double threshold =
      any() ? std::ldexp(1, tiers_.front().lowest) : std::numeric_limits<double>::infinity();
  for (const double value : values_) (std::abs(value) >= threshold ? huge_ : ordinary_).add(value);
}

double HugeValues::headroom() const {
  const auto differs_in_lowest_tier = [&](double value) {
    return std::abs(value) > huge_.least && std::ilogb(value) <= tiers_.front().highest;
  };
  if (!any() || std::ranges::none_of(values_, differs_in_lowest_tier)) return 1;
  int range = -narrowed_gap;
  for (const Tier& tier : tiers_) range += narrowed_gap + tier.highest - tier.lowest;
  return std::ldexp(1, std::clamp(widest_range - range, 0, most_headroom));
}

bool HugeValues::aim_at(double least) {
  if (!any()) return true;
  if (!(huge_.least / least >= 1 << least_shift)) {
    tiers_.erase(tiers_.begin());
    measure();
    return false;
  }
  tiers_[0].shift = std::ilogb(huge_.least / least);
  for (std::size_t i = 1; i < tiers_.size(); ++i)
    tiers_[i].shift = tiers_[i - 1].shift + tiers_[i].lowest - tiers_[i - 1].highest - narrowed_gap;
  return true;
}

double HugeValues::capped(double value, bool whole) const {
  for (std::size_t i = tiers_.size(); value != 0 && i-- > 0;) {
    if (std::ilogb(value) < tiers_[i].lowest) continue;
    const double size = std::ldexp(std::abs(value), -tiers_[i].shift);
    return std::copysign(whole ? std::ceil(size) : size, value);
  }
  return value;
}

}  // namespace tabusa::qap
