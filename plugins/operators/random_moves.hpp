#pragma once

#include <algorithm>
#include <string>
#include <tabusa/sdk/neighbourhood.hpp>
#include <tabusa/sdk/operators.hpp>

namespace tabusa::operators {

class RandomMoves {
 public:
  static constexpr auto name = "random-moves";
  static constexpr auto summary =
      "Makes a few random moves; with max-count, the shaking of variable neighbourhood search "
      "(Mladenovic and Hansen 1997)";
  static constexpr std::array parameters{
      sdk::component("neighbourhood", "Where the moves come from; unset, the problem's usual one",
                     TABUSA_KIND_NEIGHBOURHOOD),
      sdk::count("count", "How many moves")
          .at_least(1)
          .at_most(1e9)
          .defaults_to("0.2n")
          .tuned(0.02, 0.6)
          .per_size()
          .logarithmically(),
      sdk::count("max-count",
                 "Each turn without an improvement adds a move, up to this many, and then it "
                 "starts again from count; unset, or below count, the count is fixed")
          .at_least(1)
          .at_most(1e9)};

  static std::uint32_t review(const sdk::Setup& setup) {
    if (setup.has("max-count") && setup.real("count") > setup.real("max-count")) {
      throw sdk::BadInput("count is " + std::to_string(setup.integer("count")) +
                          ", so max-count must be at least that, not " +
                          std::to_string(setup.integer("max-count")));
    }
    return 0;
  }

  explicit RandomMoves(const sdk::Setup& setup)
      : setup_(setup),
        neighbourhood_(setup, "neighbourhood"),
        fewest_(setup.integer("count")),
        most_(std::max(setup.integer("count"), setup.integer("max-count"))) {}

  void perturb(sdk::MutableSolution solution, sdk::Turn& turn) {
    if (neighbourhood_.move_count() == 0) return;
    neighbourhood_.start_from(solution);
    const std::uint64_t count = fewest_ + turn.stalled % (most_ - fewest_ + 1);
    for (std::uint64_t made = 1; made <= count; ++made) {
      // A neighbourhood may skip some numbers, or at this solution even all.
      for (int draws = 0; draws < most_draws; ++draws) {
        if (neighbourhood_.make(solution, turn.random.below(neighbourhood_.move_count()))) break;
      }
      if (made % moves_between_polls == 0 && setup_.should_stop()) return;
    }
  }

 private:
  static constexpr int most_draws = 64;
  static constexpr std::uint64_t moves_between_polls = 256;

  sdk::Setup setup_;
  sdk::NeighbourhoodArgument neighbourhood_;
  std::uint64_t fewest_, most_;
};

}  // namespace tabusa::operators
