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
  // A higher limit saves a second request, but where many moves tie it makes the list too long.
  Cost first() const {
    const bool descends = last_ < 0 && last_ < -4 * highest_;
    return descends ? last_ / 2 : mean_listed_ > 16 ? second_highest_ : highest_;
  }

  // The next limit to try, after `limit` let no admissible move through. `misses` counts the
  // earlier raises in this step.
  Cost raised(Cost limit, int misses) const {
    if (limit < highest_) return highest_;
    return misses < 12 && stride_ > 0 ? limit + stride_ * (1 << misses) : infinity;
  }

  // Records the chosen move's delta, and how many moves were listed with it. The guess uses the
  // highest recent deltas and a running median, because a rare huge delta would distort a mean.
  void learn(Cost chosen, std::size_t listed) {
    constexpr std::array<double, 3> factors{1, 0.8, 1.25};
    const Cost jump = std::abs(chosen - last_);
    stride_ =
        stride_ == 0 ? jump : stride_ * factors[(jump > 0 ? 1 : 0) + (jump > stride_ ? 1 : 0)];
    mean_listed_ += (static_cast<double>(listed) - mean_listed_) / 16;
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
  // `stride_` follows the median of the changes in delta from one step to the next.
  Cost last_ = 0, stride_ = 0, highest_ = 0, second_highest_ = 0;
  double mean_listed_ = 0;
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
    const tabusa_bans bans = memories_.bans();
    const bool wants_only_best = !draws_ties_ && (bans.ends != nullptr || !memories_.can_forbid());
    tabusa_shortlist request{sizeof(request),
                             std::min(guess.first(), to_beat),
                             -infinity,
                             {},
                             candidates_.data(),
                             memories_.can_forbid() || draws_ties_ ? capacity : 4,
                             0,
                             0,
                             wants_only_best ? 1 : 0,
                             bans,
                             aspiration_};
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
        guess.learn(best_.delta, listed.size());
        return true;
      }
      if (request.truncated != 0) {
        const Candidate& last = *std::ranges::max_element(listed, precedes);
        request.after_delta = last.delta;
        request.after_move = last.move;
        ++pages;
        continue;
      }
      // If bans may have hidden every move, only a full scan can tell whether there are any.
      if (request.limit >= to_beat) return saw_move_ || bans.ends == nullptr;
      if (!listed.empty()) {
        request.after_delta = std::nextafter(request.limit, -infinity);
        request.after_move = {highest, highest, highest, highest};
      }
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
    tabu_ = {};
    memories_.judge(part, listed, tabu_.data());
    // Which moves are tabu is hard to predict, so the lowest delta is found without branches. A bit
    // of `equals` marks each move that has it.
    constexpr std::array<Cost, 2> penalties{0, infinity};
    static_assert(capacity <= 64);
    Cost lowest = infinity;
    std::uint64_t equals = 0;
    for (std::size_t i = 0; i < listed.size(); ++i) {
      const bool barred = (tabu_[i] != 0) & (listed[i].delta >= aspiration_);
      const Cost delta = listed[i].delta + penalties[barred];
      equals &= std::uint64_t{lowest > delta} - 1;
      equals |= std::uint64_t{lowest >= delta} << i;
      lowest = std::min(lowest, delta);
    }
    if (lowest == infinity) return false;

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
