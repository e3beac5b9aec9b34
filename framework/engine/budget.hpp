// Limits, and how those of a stage combine with those around it.
#pragma once

#include <algorithm>
#include <limits>

#include "engine/result.hpp"
#include "host/problem.hpp"

namespace tabusa {

inline constexpr Steps unlimited = std::numeric_limits<Steps>::max();

// Addition and subtraction of step counts, in which `unlimited` stays `unlimited`.
inline Steps plus(Steps steps, Steps more) {
  return steps > unlimited - more ? unlimited : steps + more;
}
inline Steps minus(Steps steps, Steps used) {
  return steps == unlimited ? unlimited : std::max<Steps>(steps - used, 0);
}

// The limits in one `stop` of the recipe, worked out for this instance.
struct Limits {
  Steps steps = unlimited;
  Steps stall = unlimited;
  double seconds = infinity;
  // The recipe's `budget`: a fraction of the enclosing stage's steps and time.
  double share = infinity;
  Cost target = -infinity;

  static Limits from(const Setting& stop, const Problem& problem);
  bool operator==(const Limits&) const = default;
};

// What a stage may spend, counted from its entry.
struct Budget {
  Steps steps = unlimited;
  TimePoint deadline = never;
  Cost target = -infinity;
  // The steps and seconds that the stage had at its entry. A child's `budget: 30%` is a fraction of
  // these, so they do not shrink as the budget is used.
  Steps whole_steps = unlimited;
  double whole_seconds = infinity;
  // True if the innermost `stop` that limits steps or time limits time only. Schedules such as
  // cooling then follow the clock instead of the step count.
  bool clocked = false;

  // The budget of a stage that has these limits of its own and is entered at `now` with this
  // budget.
  Budget narrowed(const Limits& limits, TimePoint now) const;

  Budget after(Steps used) const {
    Budget rest = *this;
    rest.steps = minus(steps, used);
    return rest;
  }

  void transfer(Archive& archive) {
    archive(steps, deadline, target, whole_steps, whole_seconds, clocked);
  }
};

}  // namespace tabusa
