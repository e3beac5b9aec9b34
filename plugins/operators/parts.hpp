#pragma once

#include <tabusa/abi/ext/parts.h>

#include <vector>

#include "operators/encoding.hpp"

namespace tabusa::operators {

// Removes parts of a solution and fills the gaps again, through the problem's own functions if it
// has them (abi/ext/parts.h). Otherwise each gap in an integer solution gets the best value that
// evaluation finds, and all other choices are random.
class Parts {
 public:
  explicit Parts(const sdk::Setup& setup)
      : setup_(setup),
        encoding_(setup),
        advice_(setup.extension<tabusa_parts>(TABUSA_EXT_PARTS, TABUSA_EXT_PARTS_REVISION)),
        positions_(setup.size()),
        used_(setup.size()) {
    spare_.reserve(setup.size());
  }

  bool is_permutation() const { return encoding_.is_permutation(); }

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
    if (advice_ == nullptr) {
      return setup_.encoding() == TABUSA_INTEGER ? complete_by_trial(solution, random)
                                                 : complete_at_random(solution, random);
    }
    sdk::Relayed::unless_ok(advice_->complete(setup_.problem().instance, setup_.host(),
                                              random.bits(), solution.data()));
  }

  void complete_at_random(sdk::MutableSolution solution, sdk::Random& random) {
    if (!is_permutation()) {
      for (std::size_t i = 0; i < solution.size(); ++i) {
        if (solution[i] == TABUSA_GAP) solution[i] = encoding_.random_value(i, random);
      }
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
  // Only whole solutions can be evaluated, so the gaps first get random values. Each in turn then
  // takes its best value, or the best of a sample if it has many.
  void complete_by_trial(sdk::MutableSolution solution, sdk::Random& random) {
    constexpr std::int32_t most_trials = 64;
    spare_.clear();
    for (std::int32_t i = 0; i < std::ssize(solution); ++i) {
      if (solution[i] == TABUSA_GAP) spare_.push_back(i);
    }
    complete_at_random(solution, random);
    random.shuffle(spare_);
    tabusa_score best = setup_.score(solution);
    for (const std::int32_t position : spare_) {
      const std::int32_t count = setup_.value_counts()[position];
      const std::int64_t first = solution[position];
      std::int32_t kept = solution[position];
      for (std::int32_t trial = 1; trial < std::min(count, most_trials) && !setup_.should_stop();
           ++trial) {
        solution[position] = count > most_trials
                                 ? random.below(count)
                                 : static_cast<std::int32_t>((first + trial) % count);
        const tabusa_score score = setup_.score(solution);
        if (tabusa_is_better(score, best, 0) == 0) continue;
        best = score;
        kept = solution[position];
      }
      solution[position] = kept;
    }
  }

  sdk::Setup setup_;
  Encoding encoding_;
  const tabusa_parts* advice_;
  std::vector<std::int32_t> positions_, spare_;
  std::vector<bool> used_;
};

}  // namespace tabusa::operators
