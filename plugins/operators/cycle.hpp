#pragma once

#include <algorithm>
#include <vector>

#include "operators/encoding.hpp"

namespace tabusa::operators {

// Cycle crossover. The positions split into cycles, on each of which both parents hold the same set
// of values. The child takes whole cycles from the two parents alternately. With bits and integers
// the positions are independent, so each is a cycle by itself.
class Cycle {
 public:
  static constexpr auto name = "cycle";
  static constexpr auto summary =
      "Cycle crossover: every value stays where one parent has it (Oliver, Smith and Holland 1987)";
  static constexpr auto encodings = Encoding::all;

  explicit Cycle(const sdk::Setup& setup)
      : is_permutation_(Encoding(setup).is_permutation()), position_in_mother_(setup.size()) {}

  void cross(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
             sdk::Turn& turn) {
    std::ranges::fill(child, TABUSA_GAP);
    for (std::size_t i = 0; is_permutation_ && i < mother.size(); ++i)
      position_in_mother_[mother[i]] = i;
    bool from_mother = turn.random.below(2) == 0;
    for (std::size_t first = 0; first < child.size(); ++first) {
      if (child[first] != TABUSA_GAP) continue;
      for (std::size_t i = first; child[i] == TABUSA_GAP;
           i = is_permutation_ ? position_in_mother_[father[i]] : i) {
        child[i] = from_mother ? mother[i] : father[i];
      }
      // A position on which the parents agree does not count in the alternation.
      if (mother[first] != father[first]) from_mother = !from_mother;
    }
  }

 private:
  bool is_permutation_;
  std::vector<std::size_t> position_in_mother_;
};

}  // namespace tabusa::operators
