#pragma once

#include "operators/parts.hpp"

namespace tabusa::operators {

class Cohesive {
 public:
  static constexpr auto name = "cohesive";
  static constexpr auto summary =
      "Takes a region of related positions from one parent, and what still fits from the other "
      "(Drezner 2003)";
  static constexpr auto encodings = Encoding::all;
  static constexpr std::array parameters{
      sdk::choice("fill", "How the values that are left over get their positions", "greedy random")
          .defaults_to("greedy")};

  explicit Cohesive(const sdk::Setup& setup)
      : parts_(setup), is_greedy_(setup.text("fill") == "greedy"), used_(setup.size()) {}

  void cross(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
             sdk::Turn& turn) {
    std::ranges::fill(child, TABUSA_GAP);
    std::fill(used_.begin(), used_.end(), false);
    const std::size_t count = child.size() / 4 + turn.random.below(child.size() / 4 + 1);
    for (const std::int32_t position : parts_.region(mother, count, turn.random)) {
      child[position] = mother[position];
      if (parts_.is_permutation()) used_[mother[position]] = true;
    }
    for (std::size_t i = 0; i < child.size(); ++i) {
      if (child[i] == TABUSA_GAP && (!parts_.is_permutation() || !used_[father[i]]))
        child[i] = father[i];
    }
    is_greedy_ ? parts_.complete(child, turn.random)
               : parts_.complete_at_random(child, turn.random);
  }

 private:
  Parts parts_;
  bool is_greedy_;
  std::vector<bool> used_;
};

}  // namespace tabusa::operators
