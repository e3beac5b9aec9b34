// Ctrl-C, SIGTERM, and the loss of the terminal.
#pragma once

#include <atomic>

namespace tabusa::cli {

// From now on, outside an InterruptGuard, these signals exit at once with 128 + their number.
void exit_on_interrupt();

// While it lives, these signals only raise a flag, so that work can end in good order. A second
// one, a second or more later, exits at once: a plugin may never look at the flag. One at a time.
class InterruptGuard {
 public:
  InterruptGuard();
  ~InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;

  // For Job::interrupt.
  const std::atomic<bool>* flag() const;
  bool interrupted() const { return flag()->load(); }
  // 128 + the signal if one came, else `otherwise`.
  int exit_status(int otherwise) const;
};

}  // namespace tabusa::cli
