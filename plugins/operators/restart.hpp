#pragma once

#include "operators/encoding.hpp"

namespace tabusa::operators {

class Restart {
 public:
  static constexpr auto name = "restart";
  static constexpr auto summary =
      "Starts again from a random solution: multi-start search (Lin 1965)";
  static constexpr auto encodings = Encoding::all;

  explicit Restart(const sdk::Setup& setup) : encoding_(setup) {}

  void perturb(sdk::MutableSolution solution, sdk::Turn& turn) const {
    encoding_.make_random(solution, turn.random);
  }

 private:
  Encoding encoding_;
};

}  // namespace tabusa::operators
