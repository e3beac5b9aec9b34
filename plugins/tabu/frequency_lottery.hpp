#pragma once

#include <array>
#include <cmath>
#include <tabusa/sdk.hpp>
#include <utility>
#include <vector>

#include "common/exponentials.hpp"
#include "tabu/zeroed_table.hpp"

namespace tabusa::memories {

// The rule: every move that is not among the last `recent` drawn scores a uniform number divided by
// its count, the highest score wins, and the winner's count, which starts at 1, goes up by 1.
//
// Minus the logarithm of a score is ln(count) plus an exponential number. So the rule is a race:
// each move starts an exponential clock at the time ln(count), and the first clock to ring wins.
//
// The race is run by thinning (Lewis and Shedler 1979). The moves are sorted by count, so those
// that have started by any time are a prefix. An envelope gives each span of time a prefix that is
// at least that long. Rings come at the rate of its length, and each picks a move in it at random.
// If that move has not started, or is recent, the race goes on. Counts only rise, so an envelope
// stays valid while they do, and it is renewed only once for each block of draws.
class FrequencyLottery {
 public:
  // `recent` is below `move_count`.
  FrequencyLottery(std::uint32_t move_count, std::uint32_t recent, std::string_view simd_cap)
      : move_count_(move_count),
        recent_(recent),
        tickets_(move_count),
        first_waits_(simd_cap),
        later_waits_(simd_cap) {}

  void begin(std::uint64_t seed) {
    tickets_.allocate();
    random_ = sdk::Random(seed);
    first_waits_.begin(random_.bits());
    later_waits_.begin(random_.bits());
    later_rings_ = 0;
    start_ = now_ += recent_ + 1;
    levels_.assign(1, {move_count_, 0, 0});
    envelope_.reserve(most_spans);
    lowest_count_ = 1;
    next_ = block;
  }

  void draw(std::span<std::uint64_t> moves) {
    while (!moves.empty()) {
      if (next_ == block) draw_block();
      const std::size_t count = std::min(moves.size(), block - next_);
      std::copy_n(&drawn_[next_], count, moves.begin());
      next_ += count;
      moves = moves.subspan(count);
    }
  }

  void checkpoint(sdk::StateArchive& state) {
    state(tickets_, levels_, lowest_count_, start_, now_, random_, later_rings_, drawn_, next_);
  }

 private:
  static constexpr std::size_t block = 128, most_spans = 8;
  static_assert(Exponentials::block_size % block == 0);

  // Counts are kept modulo 2^32, since only their differences are used.
  struct Ticket {
    std::uint32_t move, count;
    std::uint64_t free_from;
  };

  // The moves of one count: where they end in `tickets_`, and when their clocks start. `rings` is
  // that time as the envelope counts it, in the rings to expect before it.
  struct Level {
    std::uint32_t end;
    float rings;
    double start;
  };

  // From this many expected rings on, the envelope's prefix is longer by so much.
  struct Rise {
    float rings;
    std::uint32_t growth;
  };

  // Each span of the envelope covers a few levels, and the last never ends.
  void renew_envelope() {
    const auto used =
        std::ranges::find_if(levels_, [](const Level& level) { return level.end > 0; });
    lowest_count_ += used - levels_.begin();
    levels_.erase(levels_.begin(), used);
    const std::size_t width = (levels_.size() + most_spans - 1) / most_spans;
    double rings = 0, time = levels_.front().start;
    std::uint32_t length = 0;
    envelope_.clear();
    for (std::size_t first = 0; first < levels_.size(); first += width) {
      const std::size_t end = std::min(first + width, levels_.size());
      for (Level& level : std::span(levels_).subspan(first, end - first)) {
        rings += length * (level.start - std::exchange(time, level.start));
        level.rings = static_cast<float>(rings);
        if (&level != &levels_[first]) continue;
        envelope_.push_back({level.rings, levels_[end - 1].end - length});
        length = levels_[end - 1].end;
      }
    }
  }

  // The length of the envelope's prefix at each of these times.
  void measure(std::span<const float> rings, std::uint32_t* lengths) const {
    std::fill_n(lengths, rings.size(), 0);
    for (const Rise rise : envelope_) {
      for (std::size_t k = 0; k < rings.size(); ++k)
        lengths[k] += rings[k] >= rise.rings ? rise.growth : 0;
    }
  }

  void add_level() {
    const Level top = levels_.back();
    const double start = std::log(static_cast<double>(lowest_count_ + levels_.size()));
    levels_.push_back(
        {move_count_, top.rings + static_cast<float>(move_count_ * (start - top.start)), start});
  }

  // The time to a ring after the first of its race.
  float later_wait() { return later_waits_.from(later_rings_++).front(); }

  void draw_block() {
    renew_envelope();
    // Once every move has been drawn, every ticket has been written.
    lowest_count_ > 1 ? race<true>() : race<false>();
    next_ = 0;
  }

  // The first ring of every race is placed ahead, by vector code, and nearly always wins. The
  // members that the loop changes are copied to locals, which its stores cannot alias.
  template <bool AllWritten>
  void race() {
    Ticket* const tickets = tickets_.entries().data();
    // A ticket that was written before the last `begin` is read as the initial ticket of its place,
    // so `begin` need not clear the table.
    const auto ticket_at = [tickets, start = start_](std::uint32_t place) {
      return AllWritten || tickets[place].free_from >= start ? tickets[place]
                                                             : Ticket{place, 1, start};
    };
    const auto first_rings = first_waits_.from(now_ - start_).first<block>();
    const auto lowest = static_cast<std::uint32_t>(lowest_count_);
    const std::uint64_t first = now_, recent = recent_;
    sdk::Random random = random_;
    const auto below = [&](std::uint64_t length) {
      return static_cast<std::uint32_t>((random.bits() >> 24) * length >> 40);
    };
    std::array<std::uint32_t, block> places;
    measure(first_rings, places.data());
    for (std::uint32_t& place : places) __builtin_prefetch(&tickets[place = below(place)]);

    Level *levels = levels_.data(), *top = &levels_.back();
    for (std::size_t k = 0; k < block; ++k) {
      float rings = first_rings[k];
      std::uint32_t place = places[k];
      Ticket ticket = ticket_at(place);
      while (rings < levels[ticket.count - lowest].rings || ticket.free_from > first + k)
        [[unlikely]] {
          const float later = rings += later_wait();
          measure({&later, 1}, &places[k]);
          place = below(places[k]);
          ticket = ticket_at(place);
        }
      // The ticket joins the next level, by changing places with the last of its own.
      Level* level = &levels[ticket.count - lowest];
      const std::uint32_t last = --level->end;
      drawn_[k] = ticket.move;
      tickets[place] = ticket_at(last);
      tickets[last] = {ticket.move, ticket.count + 1, first + k + 1 + recent};
      if (level != top) [[likely]]
        continue;
      add_level();
      levels = levels_.data();
      top = &levels_.back();
    }
    random_ = random;
    now_ += block;
  }

  std::uint32_t move_count_, recent_;
  // Sorted by count.
  ZeroedTable<Ticket> tickets_;
  // From the lowest count to the highest, with none left out.
  std::vector<Level> levels_;
  std::uint64_t lowest_count_ = 1;
  // Times count draws, and go on across `begin`.
  std::uint64_t start_ = 0, now_ = 0;
  sdk::Random random_;
  std::vector<Rise> envelope_;
  // The times to the first ring of each race, and to all further rings, of which so many have been
  // used.
  Exponentials first_waits_, later_waits_;
  std::uint64_t later_rings_ = 0;
  std::array<std::uint32_t, block> drawn_{};
  std::size_t next_ = block;
};

}  // namespace tabusa::memories
