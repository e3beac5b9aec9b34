#pragma once

#include "operators/parts.hpp"

namespace tabusa::operators {

class Rebuild {
 public:
  static constexpr auto name = "rebuild";
  static constexpr auto summary =
      "Ruin and recreate: empties regions of related positions and fills them as greedy does "
      "(Schrimpf et al. 2000)";
  static constexpr auto encodings = Encoding::all;
  static constexpr std::array parameters{
      sdk::integer("regions", "How many regions; they may overlap")
          .at_least(1)
          .at_most(1000)
          .defaults_to("2")
          .tuned(1, 4),
      sdk::count("count", "The fewest positions in a region")
          .at_least(1)
          .at_most(1e9)
          .defaults_to("2"),
      sdk::count("max-count", "The most, though never below count; each turn draws a size")
          .at_least(1)
          .at_most(1e9)
          .defaults_to("0.2n")
          .tuned(0.02, 1)
          .per_size()
          .logarithmically()};

  explicit Rebuild(const sdk::Setup& setup)
      : parts_(setup),
        regions_(setup.integer("regions")),
        fewest_(setup.integer("count")),
        most_(std::max(setup.integer("count"), setup.integer("max-count"))),
        whole_(setup.size()) {}

  void perturb(sdk::MutableSolution solution, sdk::Turn& turn) {
    std::ranges::copy(solution, whole_.begin());
    const std::uint64_t count = fewest_ + turn.random.below(most_ - fewest_ + 1);
    for (std::int64_t region = 0; region < regions_; ++region) {
      for (const std::int32_t position : parts_.region(whole_, count, turn.random))
        solution[position] = TABUSA_GAP;
    }
    parts_.complete(solution, turn.random);
  }

 private:
  Parts parts_;
  std::int64_t regions_;
  std::uint64_t fewest_, most_;
  std::vector<std::int32_t> whole_;
};

}  // namespace tabusa::operators
