#pragma once

#include "operators/encoding.hpp"

namespace tabusa::operators {

class RandomStart {
 public:
  static constexpr auto name = "random";
  static constexpr auto summary =
      "Any solution, all equally likely (shuffled after Durstenfeld 1964)";
  static constexpr auto encodings = Encoding::all;

  explicit RandomStart(const sdk::Setup& setup) : encoding_(setup) {}

  void construct(sdk::MutableSolution solution, sdk::Turn& turn) const {
    encoding_.make_random(solution, turn.random);
  }

 private:
  Encoding encoding_;
};

}  // namespace tabusa::operators
