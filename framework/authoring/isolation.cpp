#include "authoring/isolation.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <optional>
#include <system_error>

#include "host/stop_signal.hpp"

namespace tabusa {
namespace {

// A message from the child is a tag, a text and a NUL. The tag is this, or 'A' plus a verdict.
constexpr char announcement = '>';

void send(int pipe, char tag, const std::string& text) {
  const std::string message = tag + text.substr(0, text.find('\0')) + '\0';
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t written = write(pipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(1);
    rest.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

[[noreturn]] void be_child(int pipe, const std::function<Outcome(const Announce&)>& work) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  for (const int number : {SIGINT, SIGTERM, SIGSEGV, SIGBUS, SIGFPE}) std::signal(number, SIG_DFL);
  // What a plugin prints is no part of the report.
  dup2(STDERR_FILENO, STDOUT_FILENO);

  Outcome outcome{CheckStatus::failed, "it threw an exception across the boundary"};
  try {
    outcome = work([pipe](const std::string& text) { send(pipe, announcement, text); });
  } catch (const std::exception& error) {
    outcome.text = error.what();
  } catch (...) {
  }
  std::fflush(stdout);
  send(pipe, static_cast<char>('A' + static_cast<char>(outcome.verdict)), outcome.text);
  _exit(0);
}

struct Heard {
  std::string circumstances;
  // Nothing if the child ended without a word.
  std::optional<Outcome> outcome;
};

Heard listen(int pipe, double seconds) {
  Heard heard;
  std::string pending;
  TimePoint deadline = later_by(Clock::now(), seconds);
  while (!heard.outcome) {
    const double left = seconds_between(Clock::now(), deadline);
    if (left <= 0) {
      heard.outcome = {CheckStatus::hung, fmt::format("it hung: no answer in {:g} s", seconds)};
      break;
    }
    pollfd waiting{pipe, POLLIN, 0};
    if (poll(&waiting, 1, static_cast<int>(std::min(left, 1.0) * 1000) + 1) <= 0) continue;
    std::array<char, 4096> buffer{};
    const ssize_t count = read(pipe, buffer.data(), buffer.size());
    if (count <= 0) break;
    pending.append(buffer.data(), count);
    for (std::size_t end = 0; (end = pending.find('\0')) != std::string::npos;
         pending.erase(0, end + 1)) {
      const std::string text = pending.substr(1, end - 1);
      if (pending[0] == announcement) {
        heard.circumstances = text;
        deadline = later_by(Clock::now(), seconds);
      } else {
        heard.outcome = {static_cast<CheckStatus>(pending[0] - 'A'), text};
      }
    }
  }
  return heard;
}

Outcome cause_of_death(int state) {
  if (WIFEXITED(state)) {
    return {CheckStatus::crashed,
            fmt::format("it ended the process with status {}", WEXITSTATUS(state))};
  }
  return {CheckStatus::crashed, fmt::format("it crashed with signal {} ({})", WTERMSIG(state),
                                            strsignal(WTERMSIG(state)))};
}

}  // namespace

Outcome isolate(double seconds, const std::function<Outcome(const Announce&)>& work) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "pipe");
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) be_child(ends[1], work);
  const int fork_error = errno;
  close(ends[1]);
  if (child < 0) {
    close(ends[0]);
    throw std::system_error(fork_error, std::generic_category(), "fork");
  }

  const Heard heard = listen(ends[0], seconds);
  close(ends[0]);
  // A child that is already dying keeps its own status.
  kill(child, SIGKILL);
  int state = 0;
  while (waitpid(child, &state, 0) < 0 && errno == EINTR) {
  }
  Outcome outcome = heard.outcome ? *heard.outcome : cause_of_death(state);
  if (outcome.verdict >= CheckStatus::failed) outcome.text += heard.circumstances;
  return outcome;
}

}  // namespace tabusa
