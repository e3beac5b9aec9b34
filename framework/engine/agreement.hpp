// How the processes of a job come to the same decisions.
#pragma once

#include <functional>

#include "engine/executor.hpp"

namespace tabusa {

// What each process observes for itself between two slices.
struct Observations {
  bool interrupted = false, halted = false, checkpoint_is_due = false, job_is_over = false;

  // Every process calls this at the same point. A field of the result is set if any had it set.
  Observations of_any(Peers* peers) const;
};

// Every process does the work, which must make no exchange after anything that can throw. If it
// throws an InputError, PluginError or ArchiveMismatch in any, all throw the first one's error.
void fail_together(Peers* peers, const std::function<void()>& work);

}  // namespace tabusa
