// What a run finds. Costs are in the minimised sign; Problem::for_user turns them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "host/solution.hpp"

namespace tabusa {

using Steps = std::int64_t;

enum class StopReason { time, steps, stall, target, exhausted, interrupted, failed, optimal };

std::string_view to_string(StopReason reason);

struct MemberResult {
  std::string name;
  // Infinite if it never had a solution.
  Cost cost = infinity;
  Steps steps = 0;
  // Solutions passed on to other members, and taken from them.
  std::int64_t sent = 0, adopted = 0;
  double violation = 0;
};

// A solution better than any before it. `steps` are those of the member that found it.
struct Improvement {
  double seconds;
  Steps steps;
  std::string member;
  Score score;
};

struct Failure {
  std::string member, message;
};

struct Result {
  // Recomputed from the solution. Infinite, with no solution, only if failures left none.
  Cost cost = infinity;
  double violation = infinity;
  Solution solution;
  // The sum over all members.
  Steps steps = 0;
  double seconds = 0, seconds_to_best = 0;
  StopReason stop = StopReason::failed;
  // Those of the outermost portfolio; without one, a single member named after the recipe.
  std::vector<MemberResult> members;
  std::vector<Improvement> improvements;
  // Members that ended with a PluginError, at any depth. With any, the exit status is 1.
  std::vector<Failure> failures;

  Score score() const { return {cost, violation}; }
};

}  // namespace tabusa
