#pragma once

#include <algorithm>
#include <tabusa/sdk/acceptance.hpp>
#include <vector>

namespace tabusa::criteria {

class Late {
 public:
  static constexpr auto name = "late";
  static constexpr auto summary =
      "Late acceptance: no worse than now, or than some steps ago (Burke and Bykov 2008)";
  static constexpr std::array parameters{
      sdk::count("length", "How many steps it looks back; a longer run wants more")
          .at_least(1)
          .at_most(1e8)
          .defaults_to("10n")
          .tuned(0.2, 5000)
          .per_size()
          .logarithmically()};

  explicit Late(const sdk::Setup& setup) : length_(setup.integer("length")) {}

  void begin(const sdk::SearchState& search, std::uint64_t /*seed*/) {
    costs_.reserve(length_);
    costs_.clear();
    first_ = search.current;
    oldest_ = 0;
  }

  void highest_acceptable(const sdk::SearchState& search, std::span<sdk::Cost> highest) const {
    const sdk::Cost current = search.current;
    const sdk::Cost tolerance = search.tolerance;
    // These thresholds assume that every proposal before them is rejected. After `length_`
    // rejections the history holds only the current cost.
    const std::size_t known = std::min(highest.size(), length_);
    std::size_t slot = oldest_;
    for (sdk::Cost& cost : highest.first(known)) {
      cost = std::max(slot < costs_.size() ? costs_[slot] : first_, current) + tolerance;
      slot = after(slot);
    }
    std::ranges::fill(highest.subspan(known), current + tolerance);
  }

  void record(const sdk::SearchState& search, const sdk::Outcome& outcome) {
    for (auto left = std::min<std::uint64_t>(outcome.rejected, length_); left > 0; --left) {
      remember(outcome.before);
    }
    if (outcome.accepted) remember(search.current);
  }

  void checkpoint(sdk::StateArchive& state) { state(costs_, first_, oldest_); }

 private:
  std::size_t after(std::size_t slot) const { return slot + 1 == length_ ? 0 : slot + 1; }

  void remember(sdk::Cost cost) {
    if (oldest_ == costs_.size()) costs_.emplace_back();
    costs_[oldest_] = cost;
    oldest_ = after(oldest_);
  }

  std::size_t length_;
  // A ring of the costs after the last steps. Until it is full, `first_` stands for the rest.
  std::vector<sdk::Cost> costs_;
  sdk::Cost first_ = 0;
  std::size_t oldest_ = 0;
};

}  // namespace tabusa::criteria
