#pragma once

#include <cmath>
#include <tabusa/sdk/tabu.hpp>
#include <vector>

#include "tabu/zeroed_table.hpp"

namespace tabusa::memories {

// A move that does not improve pays for how often its attributes have been made before, which
// steers the search towards those that it has neglected.
class LongTerm {
 public:
  static constexpr auto name = "long-term";
  static constexpr auto summary =
      "Frequency-based diversification: penalises moves that do not improve by how often their "
      "attributes were made (Glover and Laguna 1997)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_PENALISES;
  static constexpr std::array parameters{
      sdk::real("weight",
                "The penalty for an attribute of average frequency, as a share of the mean change "
                "in cost of the moves made")
          .above(0)
          .at_most(1e9)
          .defaults_to("1")
          .tuned(0.05, 5)
          .logarithmically()};

  LongTerm(const sdk::Setup& setup, const sdk::SearchSpace& space)
      : weight_(setup.real("weight")), counts_(space.attribute_count) {}

  void begin(const sdk::SearchState& /*search*/, std::uint64_t /*seed*/) {
    counts_.allocate();
    for (const std::uint32_t attribute : used_) counts_[attribute] = 0;
    used_.clear();
    moves_ = sizes_ = total_ = unit_ = 0;
  }

  bool forbids(const sdk::Candidate& /*candidate*/) const { return false; }

  sdk::Cost penalty(const sdk::Candidate& candidate) const {
    double count = 0;
    for (const std::uint32_t attribute : sdk::made(candidate)) count += counts_[attribute];
    return candidate.delta < 0 ? 0 : unit_ * count;
  }

  void record(const sdk::SearchState& /*search*/, const sdk::Candidate* made) {
    if (made == nullptr || made->made_count == 0) return;
    for (const std::uint32_t attribute : sdk::made(*made)) {
      if (counts_[attribute]++ == 0) used_.push_back(attribute);
    }
    ++moves_;
    sizes_ += std::abs(made->delta);
    total_ += made->made_count;
    const double mean_count = total_ / static_cast<double>(used_.size());
    unit_ = weight_ * (sizes_ / moves_) / mean_count;
  }

  void checkpoint(sdk::StateArchive& state) {
    state(counts_, used_, moves_, sizes_, total_, unit_);
  }

 private:
  double weight_;
  ZeroedTable<double> counts_;
  // The attributes whose count is not 0.
  std::vector<std::uint32_t> used_;
  // The moves made, the sum of the sizes of their deltas, and the sum of all counts.
  double moves_ = 0, sizes_ = 0, total_ = 0;
  // The penalty for each time that an attribute was made.
  sdk::Cost unit_ = 0;
};

}  // namespace tabusa::memories
