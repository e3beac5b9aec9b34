#pragma once

#include <atomic>
#include <cstdint>

#include "host/stop_signal.hpp"

namespace tabusa {

// The time that threads have spent on one stage, without that of the stages inside it.
class Stopwatch {
 public:
  // While it lives, this thread's time goes to the stopwatch, or to none if that is null. Scopes
  // nest, and the innermost gets the time.
  class Scope {
   public:
    explicit Scope(Stopwatch* watch) : outer_(running) { switch_to(watch); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { switch_to(outer_); }

   private:
    Stopwatch* outer_;
  };

  double seconds() const { return std::chrono::duration<double>(Clock::duration(ticks_)).count(); }
  // When a scope last began or ended on this thread. Just after one, it saves reading the clock.
  static TimePoint last_switch() { return since; }

 private:
  static void switch_to(Stopwatch* watch) {
    const TimePoint now = Clock::now();
    if (running != nullptr)
      running->ticks_.fetch_add((now - since).count(), std::memory_order_relaxed);
    running = watch;
    since = now;
  }

  static constinit inline thread_local Stopwatch* running = nullptr;
  static constinit inline thread_local TimePoint since{};
  std::atomic<Clock::rep> ticks_ = 0;
};

}  // namespace tabusa
