#pragma once

#include <algorithm>
#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

// Accepts any cost within a deviation of the best so far, the record. The deviation is not a
// fraction of the record, which would be meaningless for costs near 0.
class RecordToRecord {
 public:
  static constexpr auto name = "record-to-record";
  static constexpr auto summary =
      "Accepts whatever stays close to the best cost so far (Dueck 1993)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_SCALED;
  static constexpr std::array parameters{
      sdk::real("deviation", "How far above the best cost, in mean changes in cost")
          .at_least(0)
          .defaults_to("1")
          .tuned(0.1, 5)
          .logarithmically()};

  explicit RecordToRecord(const sdk::Setup& setup) : deviation_(setup.real("deviation")) {}

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    return std::max(search.best + deviation_ * search.scale, search.current) + search.tolerance;
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  double deviation_;
};

}  // namespace tabusa::criteria
