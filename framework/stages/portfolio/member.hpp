#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "stages/portfolio/plan.hpp"

namespace tabusa {

// A member's results so far. A portfolio decides from these alone, and under MPI every process has
// the standing of every member.
struct Standing {
  Priced best;
  Steps best_step = 0, steps = 0, effort = 0;
  // The last mark that the member has reached, unless it has finished.
  Steps arrived_at = -1;
  std::optional<StopReason> reason;

  bool finished() const { return reason.has_value(); }
  bool is_done_with(Steps mark) const { return finished() || arrived_at >= mark; }

  void transfer(Archive& archive) { archive(best, best_step, steps, effort, arrived_at, reason); }
};

// An entrant, as run by one member. In a race, a member that is dropped
// switches to the role of a leader.
struct Role {
  const Entrant* entrant = nullptr;
  // The name, and what it had done when it was last dropped.
  MemberResult past = {};
  // Null until it is needed, and always if another process runs the member.
  std::unique_ptr<Stage> stage = nullptr;
  bool has_run = false;
};

struct Member {
  // The first role is the member's own. A race adds those of the leaders that it copies.
  std::vector<Role> roles;
  std::size_t active = 0;
  bool is_ours = true;

  // These count from when it took its current role. For a copy of a leader, the steps start at the
  // leader's, and the effort at 0.
  Standing standing = {};
  Steps steps_before = 0;
  std::int64_t sent = 0, adopted = 0;
  // How often a race has dropped it.
  std::uint64_t drops = 0;

  bool entered = false;
  // True if `standing.best` is an adopted solution that has not yet been passed to the stage.
  bool must_adopt = false;

  Role& role() { return roles[active]; }
  const Role& role() const { return roles[active]; }

  // Records the offer. The stage gets it when the member next runs, on whichever thread or process.
  void adopt(const Priced& offer) {
    standing.best = offer;
    standing.best_step = standing.steps;
    must_adopt = true;
  }

  // All that it has done in this role.
  MemberResult result_of(const Role& which) const {
    MemberResult result = which.past;
    if (&which != &role()) return result;
    result.cost = standing.best.score.cost;
    result.violation = standing.best.score.violation;
    result.steps += standing.effort;
    result.sent += sent;
    result.adopted += adopted;
    result.dropped = 0;
    return result;
  }

  void start_over() {
    for (Role& each : roles) {
      each.past = {std::move(each.past.name)};
      each.has_run = false;
    }
    take_role(0);
    drops = 0;
  }

  void take_role(std::size_t index) {
    active = index;
    role().has_run = true;
    standing = {{std::move(standing.best.solution), {}}, 0, 0, 0, -1, std::nullopt};
    steps_before = sent = adopted = 0;
    entered = must_adopt = false;
  }
};

}  // namespace tabusa
