#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <vector>

#include "engine/executor.hpp"
#include "engine/result.hpp"
#include "host/stop_signal.hpp"

namespace tabusa {

// What has happened in a run, for the user. Every thread writes to it, in an order that varies, so
// the search itself never reads it.
class Journal {
 public:
  explicit Journal(TimePoint started) : started_(started) {}

  // Both return at once unless the cost is the lowest so far.
  void note_cost(Cost cost, Steps steps, const std::string& member) {
    if (cost < lowest_noted_.load(std::memory_order_relaxed)) add_improvement(cost, steps, member);
  }
  void keep_solution(Cost cost, const Solution& solution);
  void note_failure(const std::string& member, const std::string& message);

  // The rest is for when no stage is running.
  Cost kept_cost() const { return kept_cost_; }
  const Solution& kept_solution() const { return kept_; }
  const std::vector<Improvement>& improvements() const { return improvements_; }
  const std::vector<Failure>& failures() const { return failures_; }
  // Afterwards every process has the improvements and failures of all.
  void merge_with(Peers& peers);

 private:
  void add_improvement(Cost cost, Steps steps, const std::string& member);

  TimePoint started_;
  std::mutex mutex_;
  std::atomic<Cost> lowest_noted_ = infinity, kept_cost_ = infinity;
  Solution kept_;
  std::vector<Improvement> improvements_;
  std::vector<Failure> failures_;
};

}  // namespace tabusa
