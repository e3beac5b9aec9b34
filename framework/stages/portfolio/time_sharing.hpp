#pragma once

#include <algorithm>
#include <boost/circular_buffer.hpp>
#include <mutex>
#include <optional>
#include <vector>

#include "engine/executor.hpp"
#include "host/stop_signal.hpp"

namespace tabusa {

// Schedules resumable tasks on the threads, round robin. No task waits for another, so each gets
// its share of time however few threads the executor provides.
class TimeSharing {
 public:
  explicit TimeSharing(Executor& executor) : executor_(executor) {}

  void clear(std::size_t most_tasks) {
    queue_.clear();
    queue_.set_capacity(most_tasks + 1);
  }
  void add(std::size_t task) { queue_.push_back(task); }

  // Calls take_turn(task, end of the turn), which returns true once that task is done, until all
  // tasks are done or `pause` has come. Unfinished tasks stay in the queue for the next call. If
  // `stop` is due, the pause is ignored so that every task can finish.
  //
  // A task that is in a constructor cannot pause. So that the other threads do not stand idle
  // meanwhile, they work overtime while may_delay() says so, for up to ten times the longest turn.
  template <class TakeTurn, class MayDelay>
  void run(TimePoint pause, const StopSignal& stop, TakeTurn&& take_turn, MayDelay&& may_delay) {
    const std::size_t workers = std::min<std::size_t>(executor_.threads(), queue_.size());
    const double turn = seconds_per_turn(workers, stop.deadline);
    is_paused_ = false;
    turns_.assign(workers, {});
    const auto work = [&](std::size_t worker) {
      for (std::optional<std::size_t> task = next(std::nullopt); task;) {
        const TimePoint now = Clock::now();
        const TimePoint end =
            now < pause ? std::min(pause, later_by(now, turn)) : later_by(now, overtime_turn);
        note_turn(worker, {now, end});
        if (take_turn(*task, end)) task.reset();
        note_turn(worker, {});
        if (Clock::now() >= pause && !(may_delay() && is_worth_delaying(pause))) is_paused_ = true;
        if (is_paused_ && !stop.due()) return put_back(task);
        task = next(task);
      }
    };
    // With std::cref, std::function does not allocate.
    executor_.run(workers, std::cref(work));
  }

  // A task may call this to bring the pause forward.
  void pause_now() { is_paused_ = true; }

 private:
  static constexpr double overtime_turn = 2.5e-4;

  struct Turn {
    TimePoint start = never, planned_end = never;
  };

  void note_turn(std::size_t worker, Turn turn) {
    const std::scoped_lock lock(mutex_);
    if (turns_[worker].start != never)
      longest_turn_ = std::max(longest_turn_, Clock::now() - turns_[worker].start);
    turns_[worker] = turn;
  }

  bool is_worth_delaying(TimePoint pause) {
    const std::scoped_lock lock(mutex_);
    const TimePoint now = Clock::now();
    return std::ranges::any_of(turns_, [&](const Turn& turn) {
      return turn.planned_end < now && now - pause < 10 * std::max(longest_turn_, now - turn.start);
    });
  }

  // Turns are short enough for each task to get a few dozen of them before the deadline.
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
  std::atomic<bool> is_paused_ = false;
  std::mutex mutex_;
  // By worker.
  std::vector<Turn> turns_;
  Clock::duration longest_turn_{};
  boost::circular_buffer<std::size_t> queue_;
};

}  // namespace tabusa
