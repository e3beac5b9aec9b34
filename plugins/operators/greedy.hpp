#pragma once

#include "operators/parts.hpp"

namespace tabusa::operators {

class Greedy {
 public:
  static constexpr auto name = "greedy";
  static constexpr auto summary =
      "Builds a solution piece by piece from a random first one, as the problem advises; without "
      "advice, integers by trying each position's values, and others at random (Feo and Resende "
      "1995)";
  static constexpr auto encodings = Encoding::all;

  explicit Greedy(const sdk::Setup& setup) : parts_(setup) {}

  void construct(sdk::MutableSolution solution, sdk::Turn& turn) {
    std::ranges::fill(solution, TABUSA_GAP);
    parts_.complete(solution, turn.random);
  }

 private:
  Parts parts_;
};

}  // namespace tabusa::operators
