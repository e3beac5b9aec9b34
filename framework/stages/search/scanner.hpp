#pragma once

#include <array>
#include <bit>
#include <cmath>

#include "host/error.hpp"
#include "stages/search/memories.hpp"
#include "stages/search/move_order.hpp"

namespace tabusa {

// The problem shortlists the moves whose delta is below a limit. This guesses that limit from the
// deltas of recent steps, so that the list is short but holds an admissible move.
class alignas(cache_line) LimitGuess {
 public:
  Cost first() const {
    const bool descends = last_ < 0 && last_ < -4 * highest_;
    return descends ? last_ / 2 : second_highest_;
  }

  // The next limit to try, after `limit` let no admissible move through. `misses` counts the
  // earlier raises in this step.
  Cost raised(Cost limit, int misses) const {
    if (limit < highest_) return limit < second_highest_ ? second_highest_ : highest_;
    // On a plateau all recent deltas are equal, so the last change in delta sets the stride.
    const Cost stride = highest_ == second_highest_
                            ? last_jump_
                            : std::max(std::abs(highest_), highest_ - last_) / 4;
    return misses < 8 && stride > 0 ? limit + stride * (1 << misses) : infinity;
  }

  // Records the chosen move's delta. The guess uses the two highest recent deltas, because a rare
  // huge one would distort a mean.
  void learn(Cost chosen) {
    if (chosen != last_) last_jump_ = std::abs(chosen - last_);
    last_ = chosen;
    // Limits are exclusive, so store a value just above the delta.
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
  Cost last_ = 0, last_jump_ = 0, highest_ = 0, second_highest_ = 0;
};

// Finds the admissible move with the lowest delta, and among equals the one with the lowest number
// or a random one.
class Scanner {
 public:
  Scanner(Walk& walk, Memories& memories, bool draws_ties)
      : walk_(walk), memories_(memories), guesses_(walk.part_count()), draws_ties_(draws_ties) {
    if (draws_ties) ties_.reserve(2 * capacity);
  }

  // Returns the best admissible move, or null if there is none. A tabu move is admissible if its
  // delta is below `aspiration`. The candidate has its attributes if a memory needs them, and is
  // valid until the next scan.
  const Candidate* best_move(Cost aspiration, std::uint64_t seed) {
    aspiration_ = aspiration;
    best_.delta = infinity;
    saw_move_ = false;
    ties_.clear();
    for (std::uint32_t part = 0; part < walk_.part_count(); ++part) {
      if (!walk_.pricer(part).can_shortlist() || !scan_shortlists(part)) scan_all(part);
    }
    if (best_.delta == infinity) return nullptr;
    return draws_ties_ ? &draw_tie(seed) : &best_;
  }

  // After a scan that found nothing: false if there is no move at all, not even a tabu one.
  bool saw_move() const { return saw_move_; }

 private:
  static constexpr std::size_t capacity = 64;
  // Past this many full lists of tabu moves, one pass over all moves is cheaper than more lists.
  static constexpr int most_pages = 8;

  // Searches one neighbourhood through the problem's shortlists. Returns false if too many lists
  // were needed, and the caller must scan all moves instead.
  bool scan_shortlists(std::uint32_t part) {
    constexpr std::int32_t highest = std::numeric_limits<std::int32_t>::max();
    LimitGuess& guess = guesses_[part];
    const Cost to_beat = wanted_below();
    tabusa_shortlist request{sizeof(request),
                             std::min(guess.first(), to_beat),
                             -infinity,
                             {},
                             candidates_.data(),
                             memories_.can_forbid() || draws_ties_ ? capacity : 4,
                             0,
                             0};
    bool found = false;
    for (int misses = 0, pages = 0; pages < most_pages;) {
      request.count = 0;
      request.truncated = 0;
      walk_.pricer(part).shortlist(request);
      const std::span listed(candidates_.data(), request.count);
      found |= consider(part, listed);
      const auto may_have_cut_ties = [&] {
        return request.truncated != 0 &&
               wanted_below() > std::ranges::max(listed, {}, &Candidate::delta).delta;
      };
      if (found && !(draws_ties_ && may_have_cut_ties())) {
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
    // The full scan finds this part's ties again.
    std::erase_if(ties_, [&](const Candidate& tie) { return tie.part == part; });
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
      const Cost to_beat = wanted_below();
      for (std::size_t i = 0; i < moves.size(); ++i) {
        if (!(deltas_[i] < to_beat)) continue;
        candidates_[count].move = moves[i];
        candidates_[count++].delta = deltas_[i];
      }
      consider(part, {candidates_.data(), count}, true);
    }
  }

  // The delta below which a move is of interest: it beats the best so far, or ties with it while
  // there is room for more ties.
  Cost wanted_below() const {
    return draws_ties_ && ties_.size() < capacity ? std::nextafter(best_.delta, infinity)
                                                  : best_.delta;
  }

  // Draws one of the `capacity` lowest-numbered ties, whatever the order in which they were found.
  const Candidate& draw_tie(std::uint64_t seed) {
    const auto order = [](const Candidate& tie) { return std::pair(tie.part, key(tie.move)); };
    if (ties_.size() > capacity) {
      std::ranges::nth_element(ties_, ties_.begin() + capacity, {}, order);
      ties_.resize(capacity);
    }
    const std::uint64_t stream = tabusa_random_at(seed, 0);
    return *std::ranges::min_element(ties_, {}, [&](const Candidate& tie) {
      const auto pack = [](std::uint32_t high, std::uint32_t low) {
        return std::uint64_t{high} << 32 | low;
      };
      return tabusa_random_at(stream + tie.part + 0x9E3779B1 * pack(tie.move.c, tie.move.d),
                              pack(tie.move.a, tie.move.b));
    });
  }

  // Updates the best move or the ties from these candidates, whose deltas are all low enough to be
  // of interest. Returns whether it took one.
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
    if (draws_ties_) {
      if (lowest < best_.delta) ties_.clear();
      if (lowest > best_.delta) return false;
      best_.delta = lowest;
      for (; equals != 0; equals &= equals - 1) {
        ties_.push_back(listed[std::countr_zero(equals)]);
        ties_.back().part = part;
      }
      return true;
    }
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
  bool draws_ties_;
  // The admissible moves with the lowest delta so far: all of them, or at least the first
  // `capacity`.
  std::vector<Candidate> ties_;
  Cost aspiration_ = 0;
  Candidate best_{};
  bool saw_move_ = false;
  std::array<Candidate, capacity> candidates_{};
  std::array<Move, capacity> moves_{};
  std::array<Cost, capacity> deltas_{};
  std::array<std::uint8_t, capacity> tabu_{};
};

}  // namespace tabusa
