#pragma once

#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

class Always {
 public:
  static constexpr auto name = "always";
  static constexpr auto summary = "Accepts everything, as tabu search does (Glover 1986)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_STEADY;

  sdk::Cost highest_acceptable(const sdk::SearchState& /*search*/) const { return sdk::infinity; }
};

}  // namespace tabusa::criteria
