#pragma once

#include <tabusa/sdk/deltas.hpp>

#include "flowshop/timetable.hpp"

namespace tabusa::flowshop {

// With m machines, a lone move takes m operations for each job that it passes. Several moves of one
// job in a row, as in a scan, share a timetable without that job, and then take m each.
class InsertDeltas {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_INSERT;

  template <class Problem>
  explicit InsertDeltas(const Problem& problem)
      : times_(problem.times()), whole_(times_), rest_(times_), free_at_(times_.machines()) {
    others_.reserve(times_.jobs());
  }

  void reset(sdk::Solution jobs, bool /*afresh*/) {
    whole_.plan(jobs);
    asked_ = taken_out_ = none;
  }

  void moved(sdk::Solution jobs, const sdk::Move& move) {
    whole_.plan(jobs, std::min(move.a, move.b), jobs.size() - 1 - std::max(move.a, move.b));
    asked_ = taken_out_ = none;
  }

  sdk::Cost delta(sdk::Solution jobs, const sdk::Move& move) {
    if (move.a == asked_ && move.a != taken_out_ && std::abs(move.b - asked_to_) == 1) {
      take_out(jobs, move.a);
    }
    asked_ = move.a;
    asked_to_ = move.b;
    const Time makespan =
        move.a == taken_out_ ? rest_.makespan_with(jobs[move.a], move.b) : price_alone(jobs, move);
    return static_cast<sdk::Cost>(makespan - whole_.makespan());
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  static constexpr std::int32_t none = -1;

  void take_out(sdk::Solution jobs, std::int32_t position) {
    others_.assign(jobs.begin(), jobs.end());
    others_.erase(others_.begin() + position);
    if (taken_out_ == none) {
      rest_.plan(others_);
    } else {
      rest_.plan(others_, std::min(taken_out_, position),
                 others_.size() - std::max(taken_out_, position));
    }
    taken_out_ = position;
  }

  Time price_alone(sdk::Solution jobs, const sdk::Move& move) {
    const std::int32_t first = std::min(move.a, move.b);
    const std::int32_t last = std::max(move.a, move.b);
    // The job that the move puts at a position from first to last.
    const auto job_at = [&](std::int32_t position) {
      return jobs[position == move.b ? move.a : move.a < move.b ? position + 1 : position - 1];
    };
    const Time* head = whole_.head(first).data();
    for (std::int32_t position = first; position < last; ++position) {
      times_.append(job_at(position), head, free_at_.data());
      head = free_at_.data();
    }
    return whole_.makespan_with(head, job_at(last), last + 1);
  }

  const Times& times_;
  // Of the current sequence, and of `others_`, which is that without the job at `taken_out_`.
  Timetable whole_, rest_;
  std::vector<std::int32_t> others_;
  std::int32_t taken_out_ = none;
  // The last move priced.
  std::int32_t asked_ = none, asked_to_ = 0;
  std::vector<Time> free_at_;
};

}  // namespace tabusa::flowshop
