#pragma once

#include <tabusa/abi/stage.h>

#include "engine/stage.hpp"

namespace tabusa {

// One job of abi/stage.h on its way through the host. Its storage is reused from batch to batch.
struct alignas(cache_line) StageJob {
  explicit StageJob(Alternatives empty) : alternatives(std::move(empty)) {}

  // Whether its child has finished, or has come to the job's own limits.
  bool is_over() const {
    return child->finished() || child->steps() >= until || Stopwatch::last_switch() >= pause;
  }

  // What was asked for. The order's pointers are null, since the solutions are copied.
  tabusa_job order{};
  bool has_start = false;
  // The score is unset unless the host already knew it.
  Priced start;
  Solution mate;

  // Counts through the stage's whole run, and picks the job's random streams.
  std::uint64_t number = 0;
  // Its part of the steps that are left, and of those before an enclosing stage may give up.
  Steps quota = 0, horizon = 0;

  // While it runs: the child, what that had done before this job, and where a kept copy pauses.
  Stage* child = nullptr;
  Steps steps_before = 0, effort_before = 0, until = unlimited;
  TimePoint pause = never;

  // The outcome. The score of `found` is unset if the job was given up.
  Priced found, current;
  Steps best_step = 0, steps = 0, effort = 0;
  // Unset for a copy that has only paused.
  std::optional<StopReason> reason;
  double scale = 0;
  bool improved = false;
  Alternatives alternatives;
};

}  // namespace tabusa
