#include <algorithm>
#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

// A group's weight grows while the group is violated, and shrinks while it is satisfied.
class OwnGroup {
 public:
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "Each weight follows its own group's violation";
  static constexpr std::array parameters{
      real("rate", "The share by which a weight changes at a time")
          .above(0)
          .below(1)
          .defaults_to("0.02")};

  explicit OwnGroup(const Setup& setup) : rate_(setup.real("rate")) {}

  void adapt(const PenaltyState& state, std::span<double> weights) const {
    for (std::size_t group = 0; group < weights.size(); ++group) {
      const bool is_violated = state.violations[group] > 0;
      weights[group] =
          std::clamp(weights[group] * (is_violated ? 1 + rate_ : 1 - rate_), 1e-6, 1e9);
    }
  }

  // Nothing in it changes during a search, so a checkpoint has nothing to save.
  static void checkpoint(StateArchive& /*state*/) {}

 private:
  double rate_;
};

TABUSA_PLUGIN("@NAME@", penalty_rule<OwnGroup>)
