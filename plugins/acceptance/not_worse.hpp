#pragma once

#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

class NotWorse {
 public:
  static constexpr auto name = "not-worse";
  static constexpr auto summary = "Accepts improvements and ties: descent that crosses plateaus";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_STEADY;

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    return search.current + search.tolerance;
  }
};

}  // namespace tabusa::criteria
