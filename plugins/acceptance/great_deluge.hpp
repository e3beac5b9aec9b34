#pragma once

#include <algorithm>
#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

// Accepts whatever is under a falling water level, or no worse than the current solution. The usual
// way to pace the level needs a guess at the final cost; here the best cost so far stands in for
// it.
class GreatDeluge {
 public:
  static constexpr auto name = "great-deluge";
  static constexpr auto summary = "Accepts any cost under a falling level (Dueck 1993)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_PACED | TABUSA_TRAIT_SCALED;
  static constexpr std::array parameters{
      sdk::real("height", "How far above the first cost the level starts, in mean changes in cost")
          .at_least(0)
          .defaults_to("2")
          .tuned(0.2, 10)
          .logarithmically(),
      sdk::real("rain",
                "How far the level falls each step, in mean changes in cost; unset, its height "
                "above the best cost shrinks to 0 over the stage")
          .above(0)};

  static std::uint32_t review(const sdk::Setup& setup) {
    return setup.has("rain") ? TABUSA_TRAIT_SCALED : traits;
  }

  explicit GreatDeluge(const sdk::Setup& setup)
      : height_(setup.real("height")), rain_(setup.real("rain")) {}

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    return std::max(level(search), search.current) + search.tolerance;
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  sdk::Cost level(const sdk::SearchState& search) const {
    if (rain_ == 0) return search.best + height_ * (1 - search.progress) * search.scale;
    return search.first + (height_ - rain_ * static_cast<double>(search.step)) * search.scale;
  }

  double height_;
  // 0 if unset.
  double rain_;
};

}  // namespace tabusa::criteria
