#pragma once

#include <algorithm>
#include <vector>

#include "operators/encoding.hpp"

namespace tabusa::operators {

// The positions fall into cycles, on each of which the parents hold the same set of values. The
// parents take turns to hand down a whole cycle. Bits do not bind each other, so each is a cycle.
class Cycle {
 public:
  static constexpr auto name = "cycle";
  static constexpr auto summary =
      "Cycle crossover: every value stays where one parent has it (Oliver, Smith and Holland 1987)";
  static constexpr auto encodings = Encoding::both;

  explicit Cycle(const sdk::Setup& setup)
      : is_binary_(Encoding(setup).is_binary()), position_in_mother_(setup.size()) {}

  void cross(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
             sdk::Turn& turn) {
    constexpr std::int32_t gap = -1;
    std::ranges::fill(child, gap);
    for (std::size_t i = 0; !is_binary_ && i < mother.size(); ++i)
      position_in_mother_[mother[i]] = i;
    bool from_mother = turn.random.below(2) == 0;
    for (std::size_t first = 0; first < child.size(); ++first) {
      if (child[first] != gap) continue;
      for (std::size_t i = first; child[i] == gap;
           i = is_binary_ ? i : position_in_mother_[father[i]]) {
        child[i] = from_mother ? mother[i] : father[i];
      }
      // A value that they share uses up no turn.
      if (mother[first] != father[first]) from_mother = !from_mother;
    }
  }

 private:
  bool is_binary_;
  std::vector<std::size_t> position_in_mother_;
};

}  // namespace tabusa::operators
