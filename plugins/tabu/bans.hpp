#pragma once

#include <algorithm>
#include <cmath>
#include <tabusa/sdk/tabu.hpp>

#include "tabu/zeroed_table.hpp"

namespace tabusa::memories {

// The natural unit of a tenure: n for a permutation of n, and far less for n bits.
inline double tenure_unit(const sdk::SearchSpace& space) {
  return std::sqrt(static_cast<double>(space.attribute_count));
}

// Stores the step at which each attribute stops being tabu. A new search moves the clock past all
// earlier bans, so the table never needs clearing.
class Bans {
 public:
  // No ban lasts longer, and longer ages are not told apart.
  static constexpr std::uint32_t longest = 1'000'000'000;

  explicit Bans(const sdk::SearchSpace& space) : ends_(space.attribute_count) {}

  void begin() {
    ends_.allocate();
    start_ = now_ = std::max(now_, last_end_);
    rewind_if_late();
  }

  void tick() {
    ++now_;
    rewind_if_late();
  }

  // Makes the attribute tabu for the next `tenure` steps.
  void ban(std::uint32_t attribute, std::uint32_t tenure) {
    ends_[attribute] = now_ + tenure;
    last_end_ = std::max(last_end_, now_ + tenure);
  }

  // The bans, as if each were longer by the extension.
  tabusa_bans table(std::uint32_t extension = 0) const {
    return {&ends_[0], now_ - std::min(extension, now_ - start_)};
  }

  // Whether every attribute that the move makes is banned. A move that makes no attribute is
  // forbidden too, since it could otherwise be repeated for ever.
  bool forbid(const sdk::Candidate& candidate, std::uint32_t extension = 0) const {
    const tabusa_bans bans = table(extension);
    bool all = true;
    for (const std::uint32_t attribute : sdk::made(candidate))
      all &= bans.ends[attribute] > bans.now;
    return all;
  }

  // The steps since its ban ended, or since the start if it had none; negative during the ban.
  std::int64_t age(std::uint32_t attribute) const {
    return std::int64_t{now_} - std::max(ends_[attribute], start_);
  }

  void checkpoint(sdk::StateArchive& state) { state(ends_, start_, now_, last_end_); }

 private:
  // Keeps the times within 32 bits.
  void rewind_if_late() {
    if (now_ < 3 * longest) return;
    const auto rewind = [shift = now_ - longest - 1](std::uint32_t& time) {
      if (time != 0) time -= std::min(time, shift);
    };
    std::ranges::for_each(ends_.entries(), rewind);
    rewind(start_);
    rewind(last_end_);
    rewind(now_);
  }

  ZeroedTable<std::uint32_t> ends_;
  std::uint32_t start_ = 0, now_ = 0, last_end_ = 0;
};

}  // namespace tabusa::memories
