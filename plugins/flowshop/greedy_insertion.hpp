#pragma once

#include "flowshop/timetable.hpp"

namespace tabusa::flowshop {

class GreedyInsertion {
 public:
  explicit GreedyInsertion(const sdk::Setup& setup) : setup_(setup), timetable_(Times::of(setup)) {}

  // Puts each job after the first `placed`, in turn, at the earliest place among those before it
  // that gives them the least makespan. When time is up, the rest stay where they are.
  void complete(sdk::MutableSolution jobs, std::size_t placed) {
    timetable_.plan(jobs.first(placed));
    for (; placed < jobs.size() && !setup_.should_stop(); ++placed) {
      const std::size_t cut = best_cut(jobs[placed], placed);
      const auto shifted = jobs.first(placed + 1).subspan(cut);
      std::rotate(shifted.begin(), shifted.end() - 1, shifted.end());
      timetable_.plan(jobs.first(placed + 1), cut, placed - cut);
    }
  }

 private:
  std::size_t best_cut(std::int32_t job, std::size_t placed) const {
    std::pair best(timetable_.makespan_with(job, 0), std::size_t{0});
    for (std::size_t cut = 1; cut <= placed; ++cut) {
      best = std::min(best, {timetable_.makespan_with(job, cut), cut});
    }
    return best.second;
  }

  sdk::Setup setup_;
  Timetable timetable_;
};

}  // namespace tabusa::flowshop
