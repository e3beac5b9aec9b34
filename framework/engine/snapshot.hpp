// What a job saves so that another process can go on from it. The layer `run` puts it in a file.
#pragma once

#include <atomic>
#include <functional>
#include <optional>

#include "engine/alternatives.hpp"
#include "engine/budget.hpp"

namespace tabusa {

struct Snapshot {
  // What the run was asked for.
  Limits limits;
  Keep keep;
  // What it has used. `steps` count against the limit, and `effort` is the sum over all members.
  double seconds = 0;
  Steps steps = 0, effort = 0;
  // Unset unless the run is over.
  std::optional<StopReason> stop;
  // The best first, if there is one.
  std::vector<Solution> solutions;

  // The rest only means something to the same build, and any of it may be empty. `history` has the
  // improvements and the accounts. A run that is over has a `result`, and any other has `stages`.
  std::string history, stages, result;
};

struct Checkpointing {
  // The snapshot to go on from.
  std::optional<Snapshot> earlier;
  double seconds_between = 60;
  // Called on the first process only. It throws InputError if the snapshot cannot be stored.
  std::function<void(const Snapshot&)> save;
};

}  // namespace tabusa
