#pragma once

#include <tabusa/abi/ext/parts.h>

#include <vector>

#include "operators/encoding.hpp"

namespace tabusa::operators {

// Takes solutions apart and mends them: as the problem advises, or at random if it offers no
// advice.
class Parts {
 public:
  explicit Parts(const sdk::Setup& setup)
      : setup_(setup),
        encoding_(setup),
        advice_(encoding_.is_binary()
                    ? nullptr
                    : setup.extension<tabusa_parts>(TABUSA_EXT_PARTS, TABUSA_EXT_PARTS_REVISION)),
        positions_(setup.size()),
        used_(setup.size()) {
    spare_.reserve(setup.size());
  }

  bool is_binary() const { return encoding_.is_binary(); }

  // Positions that belong together, around a random one. They last until the next call.
  std::span<const std::int32_t> region(sdk::Solution solution, std::size_t count,
                                       sdk::Random& random) {
    count = std::min(count, solution.size());
    if (advice_ == nullptr || count == 0 || count == solution.size()) {
      std::iota(positions_.begin(), positions_.end(), 0);
      random.shuffle(positions_);
    } else {
      const auto centre = static_cast<std::int32_t>(random.below(solution.size()));
      sdk::Relayed::unless_ok(advice_->region(setup_.problem().instance, solution.data(), centre,
                                              count, positions_.data()));
    }
    return std::span(positions_).first(count);
  }

  void complete(sdk::MutableSolution solution, sdk::Random& random) {
    if (advice_ == nullptr) return complete_at_random(solution, random);
    sdk::Relayed::unless_ok(advice_->complete(setup_.problem().instance, setup_.host(),
                                              random.bits(), solution.data()));
  }

  void complete_at_random(sdk::MutableSolution solution, sdk::Random& random) {
    if (is_binary()) {
      for (std::int32_t& bit : solution) bit = bit == TABUSA_GAP ? random.below(2) : bit;
      return;
    }
    std::fill(used_.begin(), used_.end(), false);
    for (const std::int32_t value : solution) {
      if (value != TABUSA_GAP) used_[value] = true;
    }
    spare_.clear();
    for (std::size_t value = 0; value < solution.size(); ++value) {
      if (!used_[value]) spare_.push_back(static_cast<std::int32_t>(value));
    }
    random.shuffle(spare_);
    auto next = spare_.begin();
    for (std::int32_t& value : solution) {
      if (value == TABUSA_GAP) value = *next++;
    }
  }

 private:
  sdk::Setup setup_;
  Encoding encoding_;
  const tabusa_parts* advice_;
  std::vector<std::int32_t> positions_, spare_;
  std::vector<bool> used_;
};

}  // namespace tabusa::operators
