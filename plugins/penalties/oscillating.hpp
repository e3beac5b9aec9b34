#pragma once

#include <algorithm>
#include <tabusa/sdk/penalty.hpp>
#include <vector>

namespace tabusa::penalties {

// The best solutions lie at the edge of the feasible ones. Weights that rise outside that edge and
// fall inside it keep the search crossing it.
class Oscillating {
 public:
  static constexpr auto name = "oscillating";
  static constexpr auto summary =
      "Strategic oscillation: a group's weight rises while it is violated, and all fall at a "
      "feasible solution (Glover 1977)";
  static constexpr std::array parameters{
      sdk::real("rise", "The factor on the weight of each violated group")
          .at_least(1)
          .at_most(10)
          .defaults_to("1.01")
          .tuned(1.001, 1.2),
      sdk::real("fall", "The factor on all weights once the search has been feasible")
          .at_least(0.01)
          .at_most(1)
          .defaults_to("0.9")
          .tuned(0.5, 0.999),
      sdk::real("first-rise", "The least rise until the search has first been feasible")
          .at_least(1)
          .at_most(10)
          .defaults_to("1.05")};

  explicit Oscillating(const sdk::Setup& setup)
      : rise_(setup.real("rise")),
        fall_(setup.real("fall")),
        first_rise_(std::max(rise_, setup.real("first-rise"))) {}

  void begin(const sdk::PenaltyState& /*state*/, std::span<double> weights) {
    first_.assign(weights.begin(), weights.end());
  }

  void adapt(const sdk::PenaltyState& state, std::span<double> weights) const {
    const bool falls = state.met_feasible != 0 && state.is_stuck == 0;
    const double rise = state.is_stuck != 0 ? 2 : state.ever_feasible != 0 ? rise_ : first_rise_;
    for (std::size_t group = 0; group < weights.size(); ++group) {
      const double factor = falls ? fall_ : state.violations[group] > 0 ? rise : 1;
      weights[group] =
          std::clamp(weights[group] * factor, first_[group] / range, first_[group] * range);
    }
  }

  void checkpoint(sdk::StateArchive& state) { state(first_); }

 private:
  // How far a weight may move from its first value, either way.
  static constexpr double range = 0x1p14;

  double rise_, fall_, first_rise_;
  std::vector<double> first_;
};

}  // namespace tabusa::penalties
