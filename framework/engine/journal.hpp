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

  // Both do nothing unless the score is the best of the run so far. `note_score` returns whether it
  // was.
  bool note_score(const Score& score, Steps steps, const std::string& member) {
    return noted_.may_be_beaten_by(score) && add_improvement(score, steps, member);
  }
  void keep_solution(const Score& score, const Solution& solution);
  void note_failure(const std::string& member, const std::string& message);

  // The functions below may be called only while no stage is running.
  Score kept_score() const { return kept_score_.get(); }
  const Solution& kept_solution() const { return kept_; }
  const std::vector<Improvement>& improvements() const { return improvements_; }
  const std::vector<Failure>& failures() const { return failures_; }
  // Afterwards every process has the improvements and failures of all.
  void merge_with(Peers& peers);
  // All but the best solution.
  void transfer(Archive& archive);

 private:
  // The best score so far. It is changed under the lock, and may be looked at without it.
  class BestScore {
   public:
    Score get() const { return {cost_, violation_}; }
    void set(const Score& score) {
      cost_ = score.cost;
      violation_ = score.violation;
    }
    // While another thread changes the score, this may wrongly return true, but never wrongly
    // false.
    bool may_be_beaten_by(const Score& score) const {
      const double violation = violation_;
      return score.violation < violation || (score.violation == violation && score.cost < cost_);
    }

   private:
    std::atomic<double> cost_ = infinity, violation_ = infinity;
  };

  bool add_improvement(const Score& score, Steps steps, const std::string& member);

  TimePoint started_;
  std::mutex mutex_;
  BestScore noted_, kept_score_;
  Solution kept_;
  std::vector<Improvement> improvements_;
  std::vector<Failure> failures_;
};

}  // namespace tabusa
