#pragma once

#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

class Threshold {
 public:
  static constexpr auto name = "threshold";
  static constexpr auto summary =
      "Threshold accepting: takes any rise in cost up to a shrinking limit (Dueck and Scheuer "
      "1990)";
  static constexpr std::uint32_t traits =
      TABUSA_TRAIT_PACED | TABUSA_TRAIT_SCALED | TABUSA_TRAIT_TEMPERATURE;
  static constexpr std::array parameters{
      sdk::real("start", "The first limit, as a share of the mean change in cost")
          .at_least(0)
          .defaults_to("0.35")
          .tuned(0.05, 1)
          .logarithmically(),
      sdk::real("end", "The last limit, likewise; it is reached in a straight line")
          .at_least(0)
          .defaults_to("0")
          .tuned(0, 0.05)};

  explicit Threshold(const sdk::Setup& setup)
      : start_(setup.real("start")), end_(setup.real("end")) {}

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    // If an enclosing stage holds a temperature, that is used as the threshold.
    if (search.temperature > 0) return search.current + search.tolerance + search.temperature;
    const double share = start_ + (end_ - start_) * search.progress;
    return search.current + search.tolerance + share * search.scale;
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  double start_, end_;
};

}  // namespace tabusa::criteria
