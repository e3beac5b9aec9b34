#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "tabu/zeroed_table.hpp"

namespace tabusa::memories {

// A hash table of the last `length` solutions visited. Visits are stored in a ring buffer, and
// those of one bucket are chained from newest to oldest. Old visits are never removed: a lookup
// stops when it reaches one that has expired.
class History {
 public:
  struct Visit {
    std::uint64_t hash;
    // The time of the visit before it in its bucket.
    std::uint64_t older;
    // How often the solution had been visited before.
    std::uint64_t repeats;
  };

  // What `add` knew of the solution; both are 0 for a new one.
  struct Return {
    std::uint64_t visits_ago, repeats;
  };

  explicit History(std::uint64_t length)
      : length_(length), visits_(std::bit_ceil(length)), newest_(visits_.size()) {}

  void clear() {
    visits_.allocate();
    newest_.allocate();
    forgotten_ = now_;
  }

  // Keeps the latest visit, at least.
  void forget_older_half() { forgotten_ += (now_ - forgotten_) / 2; }

  bool contains(std::uint64_t hash) const { return time_of(hash) != 0; }

  Return add(std::uint64_t hash) {
    const std::uint64_t last = time_of(hash);
    ++now_;
    const Return found =
        last != 0 ? Return{now_ - last, visits_[slot(last)].repeats + 1} : Return{};
    visits_[slot(now_)] = {hash, newest_[slot(hash)], found.repeats};
    newest_[slot(hash)] = now_;
    if (now_ - forgotten_ > length_) ++forgotten_;
    return found;
  }

  void checkpoint(sdk::StateArchive& state) { state(visits_, newest_, now_, forgotten_); }

 private:
  std::size_t slot(std::uint64_t number) const { return number & (visits_.size() - 1); }

  // Of the last visit; 0 if none is remembered.
  std::uint64_t time_of(std::uint64_t hash) const {
    for (std::uint64_t time = newest_[slot(hash)]; time > forgotten_;) {
      const Visit& visit = visits_[slot(time)];
      if (visit.hash == hash) return time;
      time = visit.older;
    }
    return 0;
  }

  std::uint64_t length_;
  ZeroedTable<Visit> visits_;
  ZeroedTable<std::uint64_t> newest_;
  // Visits are timed from 1, and those up to `forgotten_` no longer count.
  std::uint64_t now_ = 0, forgotten_ = 0;
};

}  // namespace tabusa::memories
