#pragma once

#include <algorithm>
#include <tabusa/sdk/acceptance.hpp>

namespace tabusa::criteria {

class StepCounting {
 public:
  static constexpr auto name = "step-counting";
  static constexpr auto summary =
      "Step counting hill climbing: no worse than now, or than a bound that is renewed at "
      "intervals (Bykov and Petrovic 2016)";
  static constexpr std::array parameters{
      sdk::count("length", "The steps after which the current cost becomes the bound")
          .at_least(1)
          .at_most(1e15)
          .defaults_to("10n")
          .tuned(0.2, 5000)
          .per_size()
          .logarithmically()};

  explicit StepCounting(const sdk::Setup& setup) : length_(setup.integer("length")) {}

  void begin(const sdk::SearchState& search, std::uint64_t /*seed*/) {
    bound_ = search.current;
    renewal_ = search.step + length_;
  }

  sdk::Cost highest_acceptable(const sdk::SearchState& search) const {
    const sdk::Cost bound = search.step < renewal_ ? bound_ : search.current;
    return std::max(bound, search.current) + search.tolerance;
  }

  void record(const sdk::SearchState& search, const sdk::Outcome& outcome) {
    if (search.step < renewal_) return;
    const std::uint64_t steps_since = (search.step - renewal_) % length_;
    // Only the last step can have changed the cost.
    bound_ = steps_since == 0 ? search.current : outcome.before;
    renewal_ = search.step - steps_since + length_;
  }

  void checkpoint(sdk::StateArchive& state) { state(bound_, renewal_); }

 private:
  std::uint64_t length_;
  sdk::Cost bound_ = 0;
  std::uint64_t renewal_ = 0;
};

}  // namespace tabusa::criteria
