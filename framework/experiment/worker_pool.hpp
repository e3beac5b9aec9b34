#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <thread>

#include "experiment/plan.hpp"

namespace tabusa::experiment {

// With neither a line nor an error, the run was interrupted.
struct Outcome {
  Task task;
  double seconds = 0;
  // For runs.jsonl.
  std::string line = {};
  std::string error = {};
};

// The threads of one process. Each makes one run at a time, while the owner hands out more. If no
// thread can be started, `collect` makes the runs itself, and `interrupt` ends them.
class WorkerPool {
 public:
  WorkerPool(const Plan& plan, int threads, const std::atomic<bool>* interrupt);
  // Interrupts the runs and waits for them.
  ~WorkerPool();
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;

  void give(Task task, std::shared_ptr<const LoadedInstance> instance);
  // Returns the outcomes of the tasks that have ended, waiting at most `patience` for the first.
  // Every task gives exactly one outcome.
  std::vector<Outcome> collect(std::chrono::milliseconds patience);
  void interrupt() { interrupt_ = true; }

 private:
  void work();
  void run_next(std::unique_lock<std::mutex>& lock, const std::atomic<bool>& interrupt);
  Outcome run(const Task& task, const LoadedInstance& instance,
              const std::atomic<bool>& interrupt) const;

  const Plan& plan_;
  const std::atomic<bool>* users_interrupt_;
  std::atomic<bool> interrupt_ = false;
  std::mutex mutex_;
  std::condition_variable given_, finished_;
  std::deque<std::pair<Task, std::shared_ptr<const LoadedInstance>>> queue_;
  std::vector<Outcome> outcomes_;
  bool closed_ = false;
  std::thread host_;
};

}  // namespace tabusa::experiment
