#pragma once

#include "flowshop/times.hpp"

namespace tabusa::flowshop {

// Taillard's acceleration (1990). At each cut of a sequence, the head says when the jobs before it
// leave each machine, and the tail how long those after it need from there. Whatever is put between
// a head and a tail is then priced without going through the other jobs.
class Timetable {
 public:
  explicit Timetable(const Times& times)
      : times_(times), heads_((times.jobs() + 1) * times.machines()), tails_(heads_.size()) {}

  // The first `same_start` jobs and the last `same_end` are as in the sequence that was planned
  // last.
  void plan(sdk::Solution jobs, std::size_t same_start = 0, std::size_t same_end = 0) {
    size_ = jobs.size();
    for (std::size_t i = same_start; i < size_; ++i) {
      times_.append(jobs[i], &heads_[row(i)], &heads_[row(i + 1)]);
    }
    for (std::size_t i = same_end; i < size_; ++i) {
      times_.prepend(jobs[size_ - 1 - i], &tails_[row(i)], &tails_[row(i + 1)]);
    }
  }

  // A cut is the number of jobs before it.
  std::span<const Time> head(std::size_t cut) const {
    return {&heads_[row(cut)], times_.machines()};
  }
  const Time* tail(std::size_t cut) const { return &tails_[row(size_ - cut)]; }

  Time makespan() const { return head(size_).back(); }

  // With the job put between this head and the tail at the cut.
  Time makespan_with(const Time* head, std::int32_t job, std::size_t cut) const {
    const std::span<const Time> times = times_.of_job(job);
    const Time* rest = tail(cut);
    Time done = 0;
    Time longest = 0;
    for (std::size_t k = 0; k < times.size(); ++k) {
      done = std::max(done, head[k]) + times[k];
      longest = std::max(longest, done + rest[k]);
    }
    return longest;
  }

  Time makespan_with(std::int32_t job, std::size_t cut) const {
    return makespan_with(head(cut).data(), job, cut);
  }

 private:
  std::size_t row(std::size_t jobs) const { return jobs * times_.machines(); }

  const Times& times_;
  // Row i is for the first i jobs, or for the last i.
  std::vector<Time> heads_, tails_;
  std::size_t size_ = 0;
};

}  // namespace tabusa::flowshop
