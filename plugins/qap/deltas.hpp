// Changes in cost for each standard move on permutations, from the problem's kernel.
#pragma once

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>
#include <vector>

#include "qap/kernels/kernel.hpp"

namespace tabusa::qap {

template <class Problem>
concept HasKernel = requires(const Problem& problem) {
  problem.kernel();
};

class SwapDeltas {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_SWAP;

  SwapDeltas(const HasKernel auto& problem, const sdk::Tracking& tracking)
      : tracker_(problem.kernel().track_swaps(tracking)) {}

  void reset(sdk::Solution solution, bool afresh) { tracker_->reset(solution, afresh); }
  void moved(sdk::Solution solution, const sdk::Move& move) { tracker_->moved(solution, move); }
  void deltas(sdk::Solution solution, std::span<const sdk::Move> moves,
              std::span<sdk::Cost> results) {
    tracker_->deltas(solution, moves, results);
  }
  sdk::Accepted first_acceptable(sdk::Solution solution, const sdk::Proposals& proposals) {
    return tracker_->first_acceptable(solution, proposals);
  }
  void shortlist(sdk::Solution solution, sdk::Shortlist& list) {
    tracker_->shortlist(solution, list);
  }

  void checkpoint(sdk::StateArchive& state) { tracker_->checkpoint(state); }

 private:
  std::unique_ptr<SwapTracker> tracker_;
};

// Prices a move by making it on a copy. `Kind::make` does so, and lists the positions it changes.
template <class Kind>
class TrialDeltas {
 public:
  static constexpr auto move_kind = Kind::name;

  TrialDeltas(const HasKernel auto& problem, const sdk::Tracking& tracking)
      : kernel_(problem.kernel()), setup_(tracking.setup) {}

  void reset(sdk::Solution solution, bool /*afresh*/) {
    trial_.assign(solution.begin(), solution.end());
    current_.reset();
  }

  sdk::Cost delta(sdk::Solution solution, const sdk::Move& move) {
    poll();
    Kind::make(move, trial_, changed_);
    const sdk::Cost result = price(solution);
    for (const std::int32_t position : changed_) trial_[position] = solution[position];
    return result;
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  sdk::Cost price(sdk::Solution solution) {
    // A difference reads each changed row twice, before and after.
    if (2 * changed_.size() <= trial_.size()) return kernel_.difference(solution, trial_, changed_);
    if (!current_) current_ = kernel_.evaluate(solution);
    return kernel_.evaluate(trial_) - *current_;
  }

  // A batch of long moves on a large instance can take seconds.
  void poll() {
    work_ += changed_.size() * trial_.size();
    if (work_ < 1 << 20) return;
    work_ = 0;
    setup_.stop_if_asked();
  }

  const Kernel& kernel_;
  sdk::Setup setup_;
  std::vector<std::int32_t> trial_, changed_;
  std::optional<sdk::Cost> current_;
  std::size_t work_ = 0;
};

namespace moves {

inline void list_between(std::int32_t one, std::int32_t other, std::vector<std::int32_t>& list) {
  list.resize(std::abs(one - other) + 1);
  std::iota(list.begin(), list.end(), std::min(one, other));
}

struct Insert {
  static constexpr auto name = TABUSA_MOVE_INSERT;
  static void make(const sdk::Move& move, sdk::MutableSolution values,
                   std::vector<std::int32_t>& changed) {
    const auto from = values.begin() + move.a, to = values.begin() + move.b;
    if (from < to) {
      std::rotate(from, from + 1, to + 1);
    } else {
      std::rotate(to, from, from + 1);
    }
    list_between(move.a, move.b, changed);
  }
};

struct Reverse {
  static constexpr auto name = TABUSA_MOVE_REVERSE;
  static void make(const sdk::Move& move, sdk::MutableSolution values,
                   std::vector<std::int32_t>& changed) {
    std::reverse(values.begin() + move.a, values.begin() + move.b + 1);
    list_between(move.a, move.b, changed);
  }
};

struct Rotate {
  static constexpr auto name = TABUSA_MOVE_ROTATE;
  static void make(const sdk::Move& move, sdk::MutableSolution values,
                   std::vector<std::int32_t>& changed) {
    std::swap(values[move.a], values[move.b]);
    std::swap(values[move.a], values[move.c]);
    changed = {move.a, move.b, move.c};
  }
};

}  // namespace moves

using InsertDeltas = TrialDeltas<moves::Insert>;
using ReverseDeltas = TrialDeltas<moves::Reverse>;
using RotateDeltas = TrialDeltas<moves::Rotate>;

}  // namespace tabusa::qap
