#include "experiment/tuning/irace.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <system_error>
#include <thread>

#include "experiment/tuning/scenario.hpp"
#include "host/error.hpp"
#include "host/wording.hpp"

namespace tabusa::experiment {
namespace {

namespace fs = std::filesystem;

// R, in a process group of its own that ends with the object.
class RProcess {
 public:
  RProcess(const char* code, const fs::path& folder, const char* log) : id_(fork()) {
    if (id_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start R");
    setpgid(id_, id_);
    if (id_ != 0) return;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (chdir(folder.c_str()) == 0) {
      const int output = open(log, O_WRONLY | O_CREAT | O_TRUNC, 0666);
      dup2(output, STDOUT_FILENO);
      dup2(output, STDERR_FILENO);
      dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
      execlp("Rscript", "Rscript", "-e", code, nullptr);
    }
    _exit(127);
  }
  RProcess(const RProcess&) = delete;
  RProcess& operator=(const RProcess&) = delete;
  ~RProcess() {
    if (id_ == 0) return;
    kill(-id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }

  // Whether it succeeds. `meanwhile` may throw.
  bool wait(const std::function<void()>& meanwhile) {
    int status = 0;
    while (waitpid(id_, &status, WNOHANG) == 0) {
      meanwhile();
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    id_ = 0;
    return status == 0;
  }

 private:
  pid_t id_;
};

// The start of R's error, on one line.
std::string error_in(const std::string& log) {
  std::string text = log.substr(std::min(log.find("\nError"), log.size()), 600);
  std::ranges::replace(text, '\n', ' ');
  return text.empty() ? "" : ":" + text;
}

}  // namespace

void require_irace() {
  if (RProcess("library(irace)", "/", "/dev/null").wait([] {})) return;
  throw InputError(
      "tuning needs R's Rscript on PATH, with the package irace. On Debian or Ubuntu, run `sudo "
      "apt "
      "install r-cran-irace`; elsewhere, install.packages(\"irace\") in R");
}

std::vector<GeneratedFile> irace_files() {
  return {{.name = "irace.log", .is_log = true},
          {.name = "irace.Rdata", .is_log = true},
          {.name = "best.txt", .is_log = true}};
}

std::vector<std::string> run_irace(const FolderLock& folder, const std::atomic<bool>& interrupt,
                                   const std::function<void(std::size_t runs)>& on_progress) {
  const fs::path& path = folder.folder();
  RProcess irace(
      "library(irace); best <- irace(scenario <- readScenario('scenario.txt'), "
      "parameters <- readParameters('parameters.txt')); "
      "writeLines(paste(best[1, parameters$names], collapse = ' '), 'best.txt')",
      path, "irace.log");
  std::uintmax_t bytes_seen = 0;
  const bool succeeded = irace.wait([&] {
    if (interrupt) throw Stopped();
    if (fs::file_size(path / tuning_runs_file) == bytes_seen) return;
    const File runs = File::read(path / tuning_runs_file);
    bytes_seen = runs.bytes().size();
    on_progress(std::ranges::count(runs.bytes(), '\n'));
  });
  if (!succeeded) {
    const File log = File::read(path / "irace.log");
    const std::string refusals = File::read(path / "refused.txt").text();
    throw std::runtime_error(fmt::format(
        "irace failed (see {}){}{}", log.name(), error_in(log.text()),
        refusals.empty()
            ? ""
            : " The first values that were refused: " + refusals.substr(0, refusals.find('\n'))));
  }
  const std::string best = File::read(path / "best.txt").text();
  return split_words(best.substr(0, best.find('\n')));
}

}  // namespace tabusa::experiment
