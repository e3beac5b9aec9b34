#pragma once

#include <vector>

#include "engine/result.hpp"
#include "host/problem.hpp"

namespace tabusa {

// How many solutions a run returns, and how far apart they must lie.
struct Keep {
  // 0 for none beyond the best.
  std::size_t count = 0;
  std::int32_t distance = 1;

  bool operator==(const Keep&) const = default;
};

// The best solutions offered so far that are at least a given distance apart, best first. Of two
// that are too close, the better is kept, or the earlier if they are equally good. The outcome
// depends on the order of the offers, so each stage has its own list and merges those of its
// children in a fixed order.
class Alternatives {
 public:
  Alternatives(const Problem& problem, Keep keep)
      : problem_(&problem),
        distance_(keep.distance),
        // One new solution may displace several that are close to it, so spares are kept to refill
        // the list.
        capacity_(keep.distance > 1 && keep.count > 0 ? 2 * keep.count + 4 : keep.count) {}

  // Empties the list. From now on it rejects any solution that is not better than `bar`.
  void clear(const Score& bar = {}) {
    kept_.clear();
    bar_ = capacity_ > 0 ? bar : Score{-infinity, 0};
  }
  // What an offer must beat.
  const Score& bar() const { return bar_; }
  bool wants(const Score& score) const { return score < bar_; }

  void offer(const Solution& solution, const Score& score) {
    if (wants(score)) consider(solution, score);
  }
  void offer_all(const std::vector<Priced>& others) {
    for (const Priced& other : others) offer(other.solution, other.score);
  }
  const std::vector<Priced>& kept() const { return kept_; }

  void transfer(Archive& archive) { archive(kept_, bar_); }

 private:
  void consider(const Solution& solution, const Score& score);

  const Problem* problem_;
  std::int32_t distance_;
  std::size_t capacity_;
  std::vector<Priced> kept_;
  Score bar_{-infinity, 0};
};

}  // namespace tabusa
