#include "engine/budget.hpp"

#include <cmath>

#include "host/rounding.hpp"

namespace tabusa {

Limits Limits::from(const Setting& stop, const Problem& problem) {
  Limits limits;
  if (stop["steps"].is_set) limits.steps = stop["steps"].count(problem.size());
  if (stop["stall"].is_set) limits.stall = std::max<Steps>(stop["stall"].count(problem.size()), 1);
  if (stop["time"].is_set) limits.seconds = stop["time"].number;
  if (stop["budget"].is_set) limits.share = stop["budget"].number;
  if (stop["target"].is_set) {
    const Cost target = problem.for_user(stop["target"].number);
    limits.target = target + rounding_margin(target, problem.tolerance());
  }
  if (stop["feasible"].number != 0) limits.target = infinity;
  return limits;
}

Budget Budget::narrowed(const Limits& limits, TimePoint now) const {
  Budget result = *this;
  result.steps = std::min(steps, limits.steps);
  result.deadline = std::min(deadline, later_by(now, limits.seconds));
  result.target = std::max(target, limits.target);
  if (limits.share != infinity) {
    result.deadline = std::min(result.deadline, later_by(now, limits.share * whole_seconds));
    if (whole_steps != unlimited) {
      const Steps share = std::llround(limits.share * static_cast<double>(whole_steps));
      result.steps = std::min(result.steps, std::max<Steps>(share, 1));
    }
  }
  result.whole_steps = result.steps;
  result.whole_seconds =
      result.deadline == never ? infinity : std::max(seconds_between(now, result.deadline), 0.0);
  result.clocked = limits.steps == unlimited && (limits.seconds != infinity || clocked) &&
                   result.deadline != never;
  return result;
}

}  // namespace tabusa
