#pragma once

#include <cmath>
#include <tabusa/sdk/random.hpp>
#include <vector>

#include "tabu/zeroed_table.hpp"

namespace tabusa::memories {

// The rule: every move that is not among the last `recent` drawn scores a uniform number divided by
// its count, the highest score wins, and the winner's count, which starts at 1, goes up by 1.
//
// Two facts give the same distribution in a few operations:
// - Given that the highest score is x, each move with 1 / count >= x is equally likely to hold it.
//   With the moves sorted by count, the winner is a uniform pick from some prefix.
// - Given that no score is above 1 / c, none is above 1 / (c + 1) with probability
//   (c / (c + 1))^k, where k moves have a count up to c. So the prefix ends at the level where the
//   sum of k ln((c + 1) / c) first passes an exponential random number.
class FrequencyLottery {
 public:
  // `recent` is below `move_count`.
  FrequencyLottery(std::uint32_t move_count, std::uint32_t recent)
      : move_count_(move_count), recent_(recent), tickets_(move_count), resting_(recent + 1) {}

  void begin(std::uint64_t seed) {
    tickets_.allocate();
    resting_.allocate();
    random_ = sdk::Random(seed);
    start_ = now_ += recent_ + 1;
    levels_.assign(1, {move_count_, move_count_, std::log(2.0)});
    lowest_count_ = 1;
    shortfall_ = 0;
    oldest_ = 0;
  }

  std::uint32_t draw() {
    const std::uint32_t prefix = draw_prefix();
    for (;;) {
      const std::uint32_t place = random_.below(prefix);
      const Ticket ticket = ticket_at(place);
      if (ticket.free_from > now_) continue;
      promote(ticket, place);
      rest(ticket.count + 1);
      return ticket.move;
    }
  }

 private:
  // Counts are kept modulo 2^32, since only their differences are used.
  struct Ticket {
    std::uint32_t move, count;
    std::uint64_t free_from;
  };

  // The moves of one count.
  struct Level {
    // Where they end in `tickets_`, and how many of them are not recent.
    std::uint32_t end, free;
    // ln((count + 1) / count)
    double hazard;
  };

  // The largest exponential number that 53 random bits can give.
  static constexpr double most_patience = 37;

  std::uint32_t draw_prefix() {
    const Level& lowest = levels_.front();
    if (lowest.free * lowest.hazard > most_patience) return lowest.end;
    double patience = -std::log(1 - random_.unit());
    // This is an upper bound on the whole sum. It usually avoids the loop below when counts are
    // high and spread out.
    if (patience >= static_cast<double>(shortfall_) * lowest.hazard) return move_count_;
    std::uint32_t free = 0;
    for (const Level& level : levels_) {
      free += level.free;
      patience -= free * level.hazard;
      if (patience < 0) return level.end;
    }
    return move_count_;
  }

  // A ticket that was written before the last `begin` is read as the initial ticket of its place,
  // so `begin` need not clear the table.
  Ticket ticket_at(std::uint32_t place) const {
    return tickets_[place].free_from >= start_ ? tickets_[place] : Ticket{place, 1, start_};
  }

  Level& level_of(std::uint32_t count) {
    return levels_[count - static_cast<std::uint32_t>(lowest_count_)];
  }

  // Adds 1 to the ticket's count, by swapping it to the end of its level and moving the boundary
  // with the next level.
  void promote(const Ticket& ticket, std::uint32_t place) {
    if (&level_of(ticket.count) == &levels_.back()) {
      const auto count = static_cast<double>(lowest_count_ + levels_.size());
      levels_.push_back({move_count_, 0, std::log1p(1 / count)});
      shortfall_ += move_count_;
    }
    Level& level = level_of(ticket.count);
    --level.free;
    --level.end;
    --shortfall_;
    tickets_[place] = ticket_at(level.end);
    tickets_[level.end] = {ticket.move, ticket.count + 1, ++now_ + recent_};
    if (levels_.front().end == 0) {
      levels_.erase(levels_.begin());
      ++lowest_count_;
    }
  }

  // One move joins the recent ones, and the oldest of them is free again.
  void rest(std::uint32_t count) {
    resting_[oldest_] = count;
    oldest_ = oldest_ == recent_ ? 0 : oldest_ + 1;
    if (now_ - start_ > recent_) ++level_of(resting_[oldest_]).free;
  }

  std::uint32_t move_count_, recent_;
  // Sorted by count.
  ZeroedTable<Ticket> tickets_;
  // A ring of the recent moves' counts.
  ZeroedTable<std::uint32_t> resting_;
  std::uint32_t oldest_ = 0;
  // From the lowest count to the highest, with none left out.
  std::vector<Level> levels_;
  std::uint64_t lowest_count_ = 1;
  // The sum, over all moves, of the highest count less their own.
  std::int64_t shortfall_ = 0;
  std::uint64_t start_ = 0, now_ = 0;
  sdk::Random random_;
};

}  // namespace tabusa::memories
