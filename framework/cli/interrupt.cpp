#include "cli/interrupt.hpp"

#include <unistd.h>

#include <csignal>

#include "host/stop_signal.hpp"

namespace tabusa::cli {
namespace {

constexpr int signalled = 128;

std::atomic<bool> guarded = false, raised = false;
std::atomic<int> first_signal = 0;
std::atomic<TimePoint> first_time = never;
static_assert(std::atomic<TimePoint>::is_always_lock_free);

void on_signal(int number) {
  const TimePoint now = Clock::now();
  // `timeout` and mpirun send one signal twice, which is not the user insisting.
  if (!guarded || (raised && seconds_between(first_time, now) >= 1)) _exit(signalled + number);
  if (raised) return;
  first_time = now;
  first_signal = number;
  raised = true;
}

}  // namespace

void exit_on_interrupt() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Under nohup it stays ignored.
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

InterruptGuard::InterruptGuard() {
  raised = false;
  guarded = true;
  exit_on_interrupt();
}

InterruptGuard::~InterruptGuard() { guarded = false; }

const std::atomic<bool>* InterruptGuard::flag() const { return &raised; }

int InterruptGuard::exit_status(int otherwise) const {
  return raised ? signalled + first_signal : otherwise;
}

}  // namespace tabusa::cli
