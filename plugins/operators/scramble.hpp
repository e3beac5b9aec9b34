#pragma once

#include "operators/encoding.hpp"

namespace tabusa::operators {

class Scramble {
 public:
  static constexpr auto name = "scramble";
  static constexpr auto summary =
      "Shuffles a run of neighbouring values, or draws a run of bits or integers anew (Davis 1991)";
  static constexpr auto encodings = Encoding::all;
  static constexpr std::array parameters{sdk::count("length", "How many positions the run covers")
                                             .at_least(2)
                                             .at_most(1e9)
                                             .defaults_to("0.3n")
                                             .tuned(0.05, 0.8)
                                             .per_size()};

  explicit Scramble(const sdk::Setup& setup)
      : encoding_(setup), length_(std::min<std::int64_t>(setup.integer("length"), setup.size())) {}

  void perturb(sdk::MutableSolution solution, sdk::Turn& turn) const {
    const std::size_t first = turn.random.below(solution.size() - length_ + 1);
    encoding_.randomise(solution, first, length_, turn.random);
  }

 private:
  Encoding encoding_;
  std::size_t length_;
};

}  // namespace tabusa::operators
