// A run's progress and result, as tabusa.h shows them.
#pragma once

#include <tabusa/tabusa.h>

#include "run/run.hpp"

namespace tabusa {

void show_progress(const tabusa_watcher& watcher, const Problem& problem, const Progress& progress);

// It needs nothing of the run once it is made.
class RunOutcome {
 public:
  RunOutcome(const Run& run, Result result);
  RunOutcome(const RunOutcome&) = delete;
  RunOutcome& operator=(const RunOutcome&) = delete;

  const tabusa_result& view() const { return view_; }
  // A line for each member that failed; empty if none did.
  std::string failures() const;

 private:
  Result result_;
  Solution solution_;
  std::vector<tabusa_improvement> history_;
  std::string stop_, json_;
  tabusa_result view_{};
};

}  // namespace tabusa
