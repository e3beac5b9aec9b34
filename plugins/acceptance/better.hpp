#pragma once

#include <algorithm>
#include <cmath>
#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

class Better {
 public:
  static constexpr auto name = "better";
  static constexpr auto summary = "Accepts improvements only: plain descent";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_IMPROVING | TABUSA_TRAIT_STEADY;

  void highest_acceptable(const sdk::SearchState& search, std::span<sdk::Cost> highest) const {
    std::ranges::fill(highest, std::nextafter(search.current - search.tolerance, -sdk::infinity));
  }
};

}  // namespace tabusa::criteria
