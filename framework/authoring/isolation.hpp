// Runs work that may crash or hang in a child process.
#pragma once

#include <functional>
#include <string>

namespace tabusa {

enum class CheckStatus : char {
  passed,
  // The check is about something optional that the component does not offer.
  absent,
  skipped,
  // The user's input is wrong.
  refused,
  failed,
  crashed,
  hung
};

struct Outcome {
  CheckStatus verdict;
  std::string text = {};
};

// Tells the parent what the child turns to next: " on a permutation of 3". It restarts the clock.
using Announce = std::function<void(const std::string& circumstances)>;

// The work's own outcome; or, if it throws, crashes or takes too long, that with the circumstances
// last announced. The work must not need a lock that another thread of the caller may hold.
Outcome isolate(double seconds, const std::function<Outcome(const Announce&)>& work);

}  // namespace tabusa
