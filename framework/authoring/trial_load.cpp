#include "authoring/trial_load.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>

#include "authoring/isolation.hpp"
#include "host/error.hpp"
#include "host/registry.hpp"
#include "host/wording.hpp"

namespace tabusa {
namespace {

constexpr double seconds_to_load = 10;

// Users may put their libraries into the bundled folder too.
bool is_built_with_tabusa(const std::filesystem::path& path) {
  return std::ranges::count(split_words(TABUSA_OWN_LIBRARIES), path.stem().string()) > 0;
}

Outcome load_silently(const std::filesystem::path& path) {
  // Whatever a sound library prints, it prints again when it is loaded for good.
  const int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  load_library(path);
  return {CheckStatus::passed};
}

}  // namespace

void load_on_trial(const std::filesystem::path& path, bool bundled) {
  if (bundled && is_built_with_tabusa(path)) return;
  Outcome outcome{CheckStatus::skipped};
  try {
    outcome = isolate(seconds_to_load, [&](const Announce&) { return load_silently(path); });
  } catch (const std::system_error&) {
    // If no process can be started, the library is loaded without a trial.
    return;
  }
  if (outcome.verdict == CheckStatus::crashed || outcome.verdict == CheckStatus::hung) {
    throw InputError(fmt::format("{}: while it was being loaded, {}; repair or remove it",
                                 path.string(), outcome.text));
  }
}

}  // namespace tabusa
