#pragma once

#include <array>

#include "host/error.hpp"
#include "stages/search/memories.hpp"

namespace tabusa {

// Selects moves when a memory adds penalties to them. A penalty may make any move the best, so the
// problem's shortlists are of no use, and every move is priced and shown to the memories.
//
// A move whose delta is below `aspiration` is neither tabu nor made dearer by its penalty.
class PenalisedScan {
 public:
  PenalisedScan(Walk& walk, Memories& memories, bool draws_ties)
      : walk_(walk), memories_(memories), draws_ties_(draws_ties) {}

  // The admissible move whose delta and penalty are lowest together, or null.
  const Candidate* best_move(Cost aspiration, std::uint64_t seed) {
    Cost lowest = infinity;
    std::uint64_t ties = 0;
    std::uint64_t stream = tabusa_random_at(seed, 0);
    saw_move_ = false;
    for_each_batch([&](std::uint32_t part, std::span<Candidate> batch) {
      saw_move_ = true;
      assess(part, batch, aspiration);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        const Cost total = batch[i].delta + penalties_[i];
        if (!(total <= lowest) || total == infinity) continue;
        ties = total < lowest ? 1 : ties + 1;
        if (ties > 1 &&
            !(draws_ties_ && tabusa_random_below(tabusa_random_next(&stream), ties) == 0))
          continue;
        lowest = total;
        choose(i);
      }
    });
    return lowest != infinity ? &chosen_ : nullptr;
  }

  // As Pricer::first_acceptable, but it passes over tabu moves and counts penalties.
  Accepted first_acceptable(std::uint32_t part, std::span<const Move> moves, const Cost* highest,
                            Cost aspiration) {
    for (std::size_t first = 0; first < moves.size(); first += capacity) {
      const std::span batch =
          price(part, moves.subspan(first, std::min(capacity, moves.size() - first)));
      assess(part, batch, aspiration);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        const std::size_t index = first + places_[i];
        if (penalties_[i] == infinity ||
            !(walk_.cost() + batch[i].delta + penalties_[i] <= highest[index]))
          continue;
        choose(i);
        return {index, chosen_.delta};
      }
    }
    return {moves.size(), 0};
  }

  // Shows every move to the memories that ask for that.
  void survey() {
    for_each_batch(
        [&](std::uint32_t part, std::span<Candidate> batch) { memories_.survey(part, batch); });
  }

  // The penalty of the move that was last selected.
  Cost penalty() const { return penalty_; }
  // After `best_move`: false if there is no move at all, not even a tabu one.
  bool saw_move() const { return saw_move_; }

 private:
  static constexpr std::size_t capacity = 64;

  template <class Visit>
  void for_each_batch(Visit visit) {
    for (std::uint32_t part = 0; part < walk_.part_count(); ++part) {
      const std::uint64_t total = walk_.part(part).move_count();
      for (std::uint64_t first = 0; first < total; first += capacity) {
        if (first % (16 * capacity) == 15 * capacity && walk_.stop_signal().due()) throw Stopped();
        const auto moves =
            std::span(moves_).first(std::min<std::uint64_t>(capacity, total - first));
        walk_.part(part).neighbourhood.moves_from(walk_.solution(), first, moves);
        if (const std::span batch = price(part, moves); !batch.empty()) visit(part, batch);
      }
    }
  }

  // Computes the moves' deltas, and drops the moves that the problem leaves out.
  std::span<Candidate> price(std::uint32_t part, std::span<const Move> moves) {
    walk_.pricer(part).deltas(moves, deltas_.data());
    std::size_t count = 0;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (deltas_[i] == infinity) continue;
      places_[count] = i;
      candidates_[count].move = moves[i];
      candidates_[count++].delta = deltas_[i];
    }
    return std::span(candidates_).first(count);
  }

  // Fills `penalties_`, with infinity for a tabu move.
  void assess(std::uint32_t part, std::span<Candidate> batch, Cost aspiration) {
    if (batch.empty()) return;
    tabu_ = {};
    memories_.judge(part, batch, tabu_.data());
    memories_.penalise(batch, penalties_.data());
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (batch[i].delta < aspiration) {
        penalties_[i] = std::min(penalties_[i], 0.0);
      } else if (tabu_[i] != 0) {
        penalties_[i] = infinity;
      }
    }
  }

  void choose(std::size_t index) {
    chosen_ = candidates_[index];
    penalty_ = penalties_[index];
  }

  Walk& walk_;
  Memories& memories_;
  bool draws_ties_, saw_move_ = false;
  Candidate chosen_{};
  Cost penalty_ = 0;
  std::array<Move, capacity> moves_{};
  std::array<Cost, capacity> deltas_{}, penalties_{};
  std::array<Candidate, capacity> candidates_{};
  // Where each candidate stood among the moves that were priced.
  std::array<std::size_t, capacity> places_{};
  std::array<std::uint8_t, capacity> tabu_{};
};

}  // namespace tabusa
