#pragma once

#include <array>
#include <bit>
#include <cmath>

#include "host/error.hpp"
#include "stages/search/memories.hpp"
#include "stages/search/move_order.hpp"

namespace tabusa {

// Guesses how high the next best move's delta is, so that its shortlist is short but not empty.
class alignas(cache_line) LimitGuess {
 public:
  Cost first() const {
    const bool descends = last_ < 0 && last_ < -4 * highest_;
    return descends ? last_ / 2 : second_highest_;
  }

  // After `misses` limits, the last of them this one, let no admissible move through.
  Cost raised(Cost limit, int misses) const {
    if (limit < highest_) return limit < second_highest_ ? second_highest_ : highest_;
    const Cost stride = std::max(std::abs(highest_), highest_ - last_) / 4;
    return misses < 8 && stride > 0 ? limit + stride * (1 << misses) : infinity;
  }

  // Ranks among recent choices are not thrown off by a rare huge delta, as a mean would be.
  void learn(Cost chosen) {
    last_ = chosen;
    // Limits are exclusive.
    recent_[choices_++ % recent_.size()] = chosen + std::abs(chosen) / 64 + 1e-9;
    highest_ = second_highest_ = -infinity;
    for (const Cost delta : recent_) {
      second_highest_ = std::max(second_highest_, std::min(highest_, delta));
      highest_ = std::max(highest_, delta);
    }
  }

 private:
  std::array<Cost, 8> recent_{};
  std::size_t choices_ = 0;
  Cost last_ = 0, highest_ = 0, second_highest_ = 0;
};

// Finds the admissible move with the lowest delta, and among equals the one with the lowest number.
class Scanner {
 public:
  Scanner(Walk& walk, Memories& memories)
      : walk_(walk), memories_(memories), guesses_(walk.part_count()) {}

  // A tabu move is admissible if its delta is below `aspiration`. Null if no move is. The candidate
  // is described, and valid until the next scan.
  const Candidate* best_move(Cost aspiration) {
    aspiration_ = aspiration;
    best_.delta = infinity;
    saw_move_ = false;
    for (std::uint32_t part = 0; part < walk_.part_count(); ++part) {
      if (!walk_.pricer(part).can_shortlist() || !scan_shortlists(part)) scan_all(part);
    }
    return best_.delta != infinity ? &best_ : nullptr;
  }

  // After a scan that found nothing: false if there is no move at all, not even a tabu one.
  bool saw_move() const { return saw_move_; }

 private:
  static constexpr std::size_t capacity = 64;
  // Past this many full lists of tabu moves, one pass over all moves is cheaper than more lists.
  static constexpr int most_pages = 8;

  // False if it gave up.
  bool scan_shortlists(std::uint32_t part) {
    constexpr std::int32_t highest = std::numeric_limits<std::int32_t>::max();
    LimitGuess& guess = guesses_[part];
    const Cost to_beat = best_.delta;
    tabusa_shortlist request{
        sizeof(request),    std::min(guess.first(), to_beat),      -infinity, {},
        candidates_.data(), memories_.can_forbid() ? capacity : 4, 0,         0};
    for (int misses = 0, pages = 0; pages < most_pages;) {
      request.count = 0;
      request.truncated = 0;
      walk_.pricer(part).shortlist(request);
      const std::span listed(candidates_.data(), request.count);
      if (consider(part, listed)) {
        guess.learn(best_.delta);
        return true;
      }
      if (request.truncated != 0) {
        const Candidate& last = *std::ranges::max_element(listed, precedes);
        request.after_delta = last.delta;
        request.after_move = last.move;
        ++pages;
        continue;
      }
      if (request.limit >= to_beat) return true;
      request.after_delta = std::nextafter(request.limit, -infinity);
      request.after_move = {highest, highest, highest, highest};
      request.limit = std::min(guess.raised(request.limit, misses++), to_beat);
    }
    return false;
  }

  void scan_all(std::uint32_t part) {
    const std::uint64_t total = walk_.part(part).move_count();
    for (std::uint64_t first = 0; first < total; first += capacity) {
      if (first % (16 * capacity) == 15 * capacity && walk_.stop_signal().due()) throw Stopped();
      const auto moves = std::span(moves_).first(std::min<std::uint64_t>(capacity, total - first));
      walk_.part(part).neighbourhood.moves_from(walk_.solution(), first, moves);
      walk_.pricer(part).deltas(moves, deltas_.data());
      std::size_t count = 0;
      for (std::size_t i = 0; i < moves.size(); ++i) {
        if (!(deltas_[i] < best_.delta)) continue;
        candidates_[count].move = moves[i];
        candidates_[count++].delta = deltas_[i];
      }
      consider(part, {candidates_.data(), count}, true);
    }
  }

  // Takes the best admissible one among candidates that all beat the best so far.
  bool consider(std::uint32_t part, std::span<Candidate> listed, bool in_order = false) {
    if (listed.empty()) return false;
    saw_move_ = true;
    memories_.judge(part, listed, tabu_.data());
    // Which moves are tabu is hard to predict, so the lowest delta is found without branches.
    constexpr std::array<Cost, 2> penalties{0, infinity};
    Cost lowest = infinity;
    for (std::size_t i = 0; i < listed.size(); ++i) {
      const bool barred = (tabu_[i] != 0) & (listed[i].delta >= aspiration_);
      deltas_[i] = listed[i].delta + penalties[barred];
      lowest = std::min(lowest, deltas_[i]);
    }
    if (lowest == infinity) return false;
    static_assert(capacity <= 64);
    std::uint64_t equals = 0;
    for (std::size_t i = listed.size(); i-- > 0;)
      equals = 2 * equals + (deltas_[i] <= lowest ? 1 : 0);
    if (equals == 0) return false;
    const Candidate* chosen = &listed[std::countr_zero(equals)];
    while (!in_order && (equals &= equals - 1) != 0) {
      const Candidate& other = listed[std::countr_zero(equals)];
      if (precedes(other, *chosen)) chosen = &other;
    }
    best_ = *chosen;
    best_.part = part;
    return true;
  }

  Walk& walk_;
  Memories& memories_;
  std::vector<LimitGuess> guesses_;
  Cost aspiration_ = 0;
  Candidate best_{};
  bool saw_move_ = false;
  std::array<Candidate, capacity> candidates_{};
  std::array<Move, capacity> moves_{};
  std::array<Cost, capacity> deltas_{};
  std::array<std::uint8_t, capacity> tabu_{};
};

}  // namespace tabusa
