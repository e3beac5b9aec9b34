#pragma once

#include <algorithm>
#include <boost/circular_buffer.hpp>
#include <mutex>
#include <optional>

#include "engine/executor.hpp"
#include "host/stop_signal.hpp"

namespace tabusa {

// Gives resumable tasks turns on the threads. No task waits for another, and each gets its share
// however few threads turn up.
class TimeSharing {
 public:
  explicit TimeSharing(Executor& executor) : executor_(executor) {}

  void clear(std::size_t most_tasks) {
    queue_.clear();
    queue_.set_capacity(most_tasks + 1);
  }
  void add(std::size_t task) { queue_.push_back(task); }

  // Calls take_turn(task, until when), which returns true once that task is done, until all are or
  // the pause has come. The rest keep their places. When the stop is due, all get to wind up.
  template <class TakeTurn>
  void run(TimePoint pause, const StopSignal& stop, TakeTurn&& take_turn) {
    const std::size_t workers = std::min<std::size_t>(executor_.threads(), queue_.size());
    const double turn = seconds_per_turn(workers, stop.deadline);
    const auto work = [&](std::size_t /*worker*/) {
      for (std::optional<std::size_t> task = next(std::nullopt); task;) {
        if (take_turn(*task, std::min(pause, later_by(Clock::now(), turn)))) task.reset();
        if (Clock::now() >= pause && !stop.due()) return put_back(task);
        task = next(task);
      }
    };
    // Wrapped in a reference, it needs no allocation.
    executor_.run(workers, std::cref(work));
  }

 private:
  // Short enough for each task to get some dozens before the deadline.
  double seconds_per_turn(std::size_t workers, TimePoint deadline) const {
    constexpr double shortest = 1e-4;
    constexpr double longest = 5e-3;
    if (deadline == never || workers == 0) return longest;
    const double each = seconds_between(Clock::now(), deadline) * static_cast<double>(workers) /
                        static_cast<double>(queue_.size());
    return std::clamp(each / 32, shortest, longest);
  }

  void put_back(std::optional<std::size_t> task) {
    const std::scoped_lock lock(mutex_);
    if (task) queue_.push_back(*task);
  }

  std::optional<std::size_t> next(std::optional<std::size_t> unfinished) {
    const std::scoped_lock lock(mutex_);
    if (queue_.empty()) return unfinished;
    if (unfinished) queue_.push_back(*unfinished);
    const std::size_t task = queue_.front();
    queue_.pop_front();
    return task;
  }

  Executor& executor_;
  std::mutex mutex_;
  boost::circular_buffer<std::size_t> queue_;
};

}  // namespace tabusa
