// Runs that are stopped again and again, and go on from their snapshots.
#pragma once

#include "framework/stages/rig.hpp"

namespace tabusa::testing {

struct Resumed {
  Result result;
  int stops = 0;
};

// Each leg runs on another number of threads, saves as often as it can, and is interrupted after a
// few snapshots. The legs grow longer, so that there are never very many.
inline Resumed run_with_stops(const Rig& rig, Keep keep = {}) {
  Checkpointing checkpointing{.earlier = {}, .seconds_between = 1e-6, .save = {}};
  for (int stops = 0;; ++stops) {
    std::atomic<bool> interrupt = false, halt = false;
    std::optional<Snapshot> last;
    int saves = 0;
    checkpointing.save = [&](const Snapshot& snapshot) {
      // Losing every other last snapshot is what a kill does.
      if (!interrupt || stops % 2 == 0) last = snapshot;
      if (++saves >= 2 + stops) interrupt = true;
    };
    TbbExecutor executor(1 + stops * 3 % 4);
    const Result result = solve({.recipe = rig.recipe,
                                 .problem = rig.problem,
                                 .executor = executor,
                                 .interrupt = &interrupt,
                                 .keep = keep,
                                 .checkpointing = &checkpointing,
                                 .halt = &halt});
    if (result.stop != StopReason::interrupted) return {result, stops};
    checkpointing.earlier = last;
  }
}

}  // namespace tabusa::testing
