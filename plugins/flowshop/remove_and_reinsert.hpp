#pragma once

#include <tabusa/sdk/operators.hpp>

#include "flowshop/greedy_insertion.hpp"

namespace tabusa::flowshop {

class RemoveAndReinsert {
 public:
  static constexpr auto name = "remove-and-reinsert";
  static constexpr auto summary =
      "Takes out a few random jobs and puts each back at its best place: the step of iterated "
      "greedy (Ruiz and Stützle 2007)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr auto problem = "flowshop";
  static constexpr std::array parameters{
      sdk::count("count", "How many jobs").at_least(1).at_most(1e9).defaults_to("4").tuned(2, 10)};

  explicit RemoveAndReinsert(const sdk::Setup& setup)
      : insertion_(setup),
        kept_(std::max<std::int64_t>(setup.size() - setup.integer("count"), 0)) {}

  void perturb(sdk::MutableSolution jobs, sdk::Turn& turn) {
    for (std::size_t left = jobs.size(); left > kept_; --left) {
      const auto shifted = jobs.first(left).subspan(turn.random.below(left));
      std::rotate(shifted.begin(), shifted.begin() + 1, shifted.end());
    }
    insertion_.complete(jobs, kept_);
  }

 private:
  GreedyInsertion insertion_;
  std::size_t kept_;
};

}  // namespace tabusa::flowshop
