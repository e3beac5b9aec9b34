#pragma once

#include <algorithm>
#include <tabusa/sdk/neighbourhood.hpp>

namespace tabusa::neighbourhoods {

// Numbers "this value is at this position" for any standard encoding: as TABUSA_ASSIGNMENTS does,
// or, where those would be too many for a memory's tables, in a bounded space of its own. There
// each position has a few attributes, and its values are hashed to them.
class Assignments {
 public:
  explicit Assignments(const sdk::Setup& setup) : size_(setup.size()), values_(size_) {
    const bool is_permutation = setup.value_counts().empty();
    if (!is_permutation) values_ = std::ranges::max(setup.value_counts());
    is_hashed_ = std::uint64_t{size_} * values_ > (is_permutation ? most_exact : UINT32_MAX);
    if (is_hashed_) values_ = std::max(most_hashed / size_, 1U);
  }

  bool is_hashed() const { return is_hashed_; }
  const char* space() const { return is_hashed_ ? "hashed-assignments" : TABUSA_ASSIGNMENTS; }
  std::uint32_t count() const { return size_ * values_; }
  // For a neighbourhood whose attributes name every position that a move changes.
  std::uint32_t flag_for_all_changes() const { return is_hashed_ ? 0 : TABUSA_ALL_CHANGES_LISTED; }

  std::uint32_t of(std::int32_t position, std::int32_t value) const {
    const auto place = static_cast<std::uint64_t>(value);
    return static_cast<std::uint32_t>(position) * values_ +
           static_cast<std::uint32_t>(
               is_hashed_ ? tabusa_random_below(tabusa_random_at(0, place), values_) : place);
  }
  // The position and the value, unless it is hashed.
  std::pair<std::int32_t, std::int32_t> split(std::uint32_t attribute) const {
    return {attribute / values_, attribute % values_};
  }

  // The value at `from` goes to `to`.
  void transfer(sdk::Solution solution, std::int32_t from, std::int32_t to,
                sdk::Attributes& attributes) const {
    attributes.makes(of(to, solution[from]));
    attributes.breaks(of(from, solution[from]));
  }

 private:
  // A permutation of 8,192 has the most exact ones.
  static constexpr std::uint32_t most_exact = 1U << 26, most_hashed = 1U << 24;

  std::uint32_t size_, values_;
  bool is_hashed_;
};

}  // namespace tabusa::neighbourhoods
