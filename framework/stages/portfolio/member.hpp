#pragma once

#include <memory>
#include <optional>
#include <string>

#include "engine/stage.hpp"

namespace tabusa {

// All that a portfolio's decisions rest on. Every process has it for every member.
struct Standing {
  Priced best;
  Steps best_step = 0, steps = 0, effort = 0;
  // It has got to this step, if it has not finished.
  Steps arrived_at = -1;
  std::optional<StopReason> reason;

  bool finished() const { return reason.has_value(); }
  bool is_done_with(Steps mark) const { return finished() || arrived_at >= mark; }

  // For MessageWriter and MessageReader.
  template <class Transfer>
  void transfer(Transfer& fields) {
    fields(best.solution, best.score, best_step, steps, effort, arrived_at, reason);
  }
};

struct Member {
  std::string name;
  // With those of the portfolios around it.
  std::string full_name;
  // Null if another process runs it.
  std::unique_ptr<Stage> stage;

  Standing standing = {};
  bool entered = false;
  // Its standing has a solution that its stage has yet to take up.
  bool must_adopt = false;
  std::int64_t sent = 0, adopted = 0;

  // It takes effect when the member next runs, on whichever thread or process that is.
  void adopt(const Priced& offer) {
    standing.best = offer;
    standing.best_step = standing.steps;
    must_adopt = true;
  }
};

}  // namespace tabusa
