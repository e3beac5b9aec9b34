// Limits, and how those of a stage combine with those around it.
#pragma once

#include <algorithm>
#include <limits>

#include "engine/result.hpp"
#include "host/problem.hpp"

namespace tabusa {

inline constexpr Steps unlimited = std::numeric_limits<Steps>::max();

// Arithmetic in which `unlimited` stays so.
inline Steps plus(Steps steps, Steps more) {
  return steps > unlimited - more ? unlimited : steps + more;
}
inline Steps minus(Steps steps, Steps used) {
  return steps == unlimited ? unlimited : std::max<Steps>(steps - used, 0);
}

// A `stop` of the recipe, for this instance.
struct Limits {
  Steps steps = unlimited;
  Steps stall = unlimited;
  double seconds = infinity;
  // Of the enclosing stage's steps and time.
  double share = infinity;
  Cost target = -infinity;

  static Limits from(const Setting& stop, const Problem& problem);
};

// What a stage may spend, counted from its entry.
struct Budget {
  Steps steps = unlimited;
  TimePoint deadline = never;
  Cost target = -infinity;
  // What a `budget: 30%` inside is a share of. They do not shrink as the budget is used.
  Steps whole_steps = unlimited;
  double whole_seconds = infinity;
  // Whether the nearest limit is one of time alone, so that schedules follow the clock.
  bool clocked = false;

  // The budget of a stage with these limits that is entered now with this much left.
  Budget narrowed(const Limits& limits, TimePoint now) const;

  Budget after(Steps used) const {
    Budget rest = *this;
    rest.steps = minus(steps, used);
    return rest;
  }
};

}  // namespace tabusa
