#pragma once

#include <vector>

#include "operators/parts.hpp"

namespace tabusa::operators {

class Uniform {
 public:
  static constexpr auto name = "uniform";
  static constexpr auto summary =
      "Keeps what the parents share, and takes the rest from either at random (Syswerda 1989; for "
      "permutations, Tate and Smith 1995)";
  static constexpr auto encodings = Encoding::all;

  explicit Uniform(const sdk::Setup& setup)
      : parts_(setup), positions_(setup.size()), used_(setup.size()) {}

  void cross(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
             sdk::Turn& turn) {
    if (!parts_.is_permutation()) {
      for (std::size_t i = 0; i < child.size(); ++i) {
        child[i] = turn.random.below(2) == 0 ? mother[i] : father[i];
      }
    } else {
      inherit(mother, father, child, turn.random);
      parts_.complete_at_random(child, turn.random);
    }
  }

 private:
  // Each position, in random order, takes either parent's value there if it is still unused. A
  // value that both parents have at one position is always kept, since no other position can take
  // it.
  void inherit(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
               sdk::Random& random) {
    std::fill(used_.begin(), used_.end(), false);
    std::iota(positions_.begin(), positions_.end(), 0);
    random.shuffle(positions_);
    for (const std::int32_t position : positions_) {
      std::int32_t value = mother[position];
      std::int32_t other = father[position];
      if (random.below(2) == 0) std::swap(value, other);
      if (used_[value]) value = other;
      child[position] = used_[value] ? TABUSA_GAP : value;
      used_[value] = true;
    }
  }

  Parts parts_;
  std::vector<std::int32_t> positions_;
  std::vector<bool> used_;
};

}  // namespace tabusa::operators
