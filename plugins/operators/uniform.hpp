#pragma once

#include <vector>

#include "operators/encoding.hpp"

namespace tabusa::operators {

class Uniform {
 public:
  static constexpr auto name = "uniform";
  static constexpr auto summary =
      "Keeps what the parents share, and takes the rest from either at random (Syswerda 1989; for "
      "permutations, Tate and Smith 1995)";
  static constexpr auto encodings = Encoding::both;

  explicit Uniform(const sdk::Setup& setup)
      : encoding_(setup), positions_(setup.size()), used_(setup.size()) {
    spare_.reserve(setup.size());
  }

  void cross(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
             sdk::Turn& turn) {
    if (encoding_.is_binary()) {
      for (std::size_t i = 0; i < child.size(); ++i) {
        child[i] = turn.random.below(2) == 0 ? mother[i] : father[i];
      }
    } else {
      inherit(mother, father, child, turn.random);
      fill_gaps(child, turn.random);
    }
  }

 private:
  static constexpr std::int32_t gap = -1;

  // Each position, in random order, takes a value of either parent that is still free. A value that
  // the parents share is wanted nowhere else, so it stays.
  void inherit(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
               sdk::Random& random) {
    std::fill(used_.begin(), used_.end(), false);
    encoding_.make_identity(positions_);
    random.shuffle(positions_);
    for (const std::int32_t position : positions_) {
      std::int32_t value = mother[position];
      std::int32_t other = father[position];
      if (random.below(2) == 0) std::swap(value, other);
      if (used_[value]) value = other;
      child[position] = used_[value] ? gap : value;
      used_[value] = true;
    }
  }

  void fill_gaps(sdk::MutableSolution child, sdk::Random& random) {
    spare_.clear();
    for (std::size_t value = 0; value < child.size(); ++value) {
      if (!used_[value]) spare_.push_back(static_cast<std::int32_t>(value));
    }
    random.shuffle(spare_);
    auto next = spare_.begin();
    for (std::int32_t& value : child) {
      if (value == gap) value = *next++;
    }
  }

  Encoding encoding_;
  std::vector<std::int32_t> positions_, spare_;
  std::vector<bool> used_;
};

}  // namespace tabusa::operators
