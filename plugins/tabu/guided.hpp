#pragma once

#include <algorithm>
#include <cmath>
#include <tabusa/sdk/tabu.hpp>
#include <vector>

#include "tabu/zeroed_table.hpp"

namespace tabusa::memories {

// Guided local search. The search descends on the cost plus the penalties of the solution's
// attributes. At each local optimum of that sum, the penalty of the attribute with the highest
// utility, cost / (1 + penalty), goes up by 1.
//
// Problems do not state what an attribute costs, so that is estimated from the moves: the lower the
// mean delta of the moves that remove an attribute, the higher its cost.
class Guided {
 public:
  static constexpr auto name = "guided";
  static constexpr auto summary =
      "Guided local search: penalises costly attributes of each local optimum; use it with "
      "`accept: better` (Voudouris and Tsang 1999)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_PENALISES;
  static constexpr std::array parameters{
      sdk::real("weight",
                "What one penalty costs, as a share of the mean change in cost at the first local "
                "optimum")
          .above(0)
          .at_most(1e9)
          .defaults_to("0.1")
          .tuned(0.01, 1)
          .logarithmically(),
      sdk::count("half-life", "The local optima after which all penalties are halved; 0 for never")
          .at_most(1e15)
          .defaults_to("10n")
          .tuned(1, 200)
          .per_size()
          .logarithmically()};

  Guided(const sdk::Setup& setup, const sdk::SearchSpace& space)
      : weight_(setup.real("weight")),
        half_life_(setup.integer("half-life")),
        penalties_(space.attribute_count),
        places_(space.attribute_count) {}

  void begin(const sdk::SearchState& /*search*/, std::uint64_t /*seed*/) {
    penalties_.allocate();
    places_.allocate();
    for (const std::uint32_t attribute : penalised_) penalties_[attribute] = 0;
    penalised_.clear();
    forget_survey();
    unit_ = 0;
    optima_ = 0;
  }

  bool forbids(const sdk::Candidate& /*candidate*/) const { return false; }

  sdk::Cost penalty(const sdk::Candidate& candidate) const {
    double change = 0;
    for (const std::uint32_t attribute : sdk::made(candidate)) change += penalties_[attribute];
    for (const std::uint32_t attribute : sdk::broken(candidate)) change -= penalties_[attribute];
    return unit_ * change;
  }

  void survey(const sdk::Candidate& candidate) {
    sizes_ += std::abs(candidate.delta);
    ++moves_;
    for (const std::uint32_t attribute : sdk::broken(candidate)) {
      if (places_[attribute] == 0) {
        present_.push_back({attribute});
        places_[attribute] = static_cast<std::uint32_t>(present_.size());
      }
      Present& entry = present_[places_[attribute] - 1];
      entry.deltas += candidate.delta;
      ++entry.moves;
    }
  }

  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* made) {
    if (made != nullptr || present_.empty()) return;
    const double mean_size = sizes_ > 0 ? sizes_ / moves_ : 1;
    if (unit_ == 0) unit_ = weight_ * mean_size;
    // The offset gives every attribute a positive cost, so that each can be penalised in the end.
    const double free = std::ranges::max(present_, {}, &Present::mean).mean() + mean_size;
    const auto utility = [&](const Present& entry) {
      return (free - entry.mean()) / (1 + penalties_[entry.attribute]);
    };
    const std::uint32_t chosen = std::ranges::max(present_, {}, utility).attribute;
    if (penalties_[chosen]++ == 0) penalised_.push_back(chosen);
    forget_survey();
    if (++optima_ == half_life_) halve_penalties();
  }

  void checkpoint(sdk::StateArchive& state) { state(penalties_, penalised_, unit_, optima_); }

 private:
  // An attribute of the current solution, and the moves that break it.
  struct Present {
    std::uint32_t attribute;
    double deltas = 0, moves = 0;

    double mean() const { return deltas / moves; }
  };

  void forget_survey() {
    for (const Present& entry : present_) places_[entry.attribute] = 0;
    present_.clear();
    sizes_ = moves_ = 0;
  }

  void halve_penalties() {
    std::erase_if(penalised_,
                  [&](std::uint32_t attribute) { return (penalties_[attribute] /= 2) == 0; });
    optima_ = 0;
  }

  double weight_;
  std::uint64_t half_life_;

  ZeroedTable<std::uint32_t> penalties_;
  // The attributes whose penalty is not 0.
  std::vector<std::uint32_t> penalised_;
  // What one penalty costs; 0 until the first local optimum.
  sdk::Cost unit_ = 0;
  // Since the penalties were last halved.
  std::uint64_t optima_ = 0;

  // The survey under way. An attribute's place in `present_` counts from 1.
  std::vector<Present> present_;
  ZeroedTable<std::uint32_t> places_;
  double sizes_ = 0, moves_ = 0;
};

}  // namespace tabusa::memories
