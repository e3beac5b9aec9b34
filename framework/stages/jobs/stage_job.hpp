#pragma once

#include <tabusa/abi/stage.h>

#include "engine/stage.hpp"

namespace tabusa {

// The host's record of one job (see abi/stage.h). Its storage is reused from batch to batch.
struct alignas(cache_line) StageJob {
  explicit StageJob(Alternatives empty) : alternatives(std::move(empty)) {}

  // Whether its child has finished, or has come to the job's own limits.
  bool is_over() const {
    return child->finished() || child->steps() >= until || Stopwatch::last_switch() >= pause;
  }

  // All but `child`.
  void transfer(Archive& archive) {
    archive(order, has_start, start, mate, number, quota, horizon, steps_before, effort_before,
            until, pause, found, current, best_step, steps, effort, reason, scale, improved,
            alternatives);
  }

  // What was asked for. The order's pointers are null, since the solutions are copied.
  tabusa_job order{};
  bool has_start = false;
  // The score is unset unless the host already knew it.
  Priced start;
  Solution mate;

  // The job's number among all those since the stage was entered. It selects the job's random
  // streams.
  std::uint64_t number = 0;
  // The job's share of the stage's remaining steps, and its share of the steps up to the slice's
  // horizon.
  Steps quota = 0, horizon = 0;

  // While the job runs: its child stage, the child's counts before this job, and the step and time
  // at which a kept copy pauses.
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
