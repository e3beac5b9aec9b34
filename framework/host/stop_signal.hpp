#pragma once

#include <atomic>
#include <chrono>

namespace tabusa {

using Clock = std::chrono::steady_clock;
using TimePoint = Clock::time_point;
inline constexpr TimePoint never = TimePoint::max();

inline double seconds_between(TimePoint from, TimePoint to) {
  return std::chrono::duration<double>(to - from).count();
}

// Beyond a few years it is as good as never, and would overflow.
inline TimePoint later_by(TimePoint from, double seconds) {
  if (!(seconds < 1e9)) return never;
  return from + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

// The answer to a plugin's "should I stop?".
struct StopSignal {
  const std::atomic<bool>* interrupt = nullptr;
  TimePoint deadline = never;

  bool interrupted() const {
    return interrupt != nullptr && interrupt->load(std::memory_order_relaxed);
  }
  bool due() const { return interrupted() || (deadline != never && Clock::now() >= deadline); }
};

}  // namespace tabusa
