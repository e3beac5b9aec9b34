#include "executors/tbb_executor.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <future>
#include <string>
#include <thread>

#include "host/log.hpp"

namespace tabusa {
namespace {

// Version 2 of control groups has one file, and version 1 two. "max" and -1 mean no quota.
std::optional<int> quota_of(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<int>(std::min(std::ceil(quota / period), 1e6));
}

#ifdef __SANITIZE_THREAD__
// ThreadSanitizer cannot see how Debian's oneTBB hands tasks over, and would report every one. Its
// suppressions would hide the races inside the tasks too.
void run_on_new_threads(std::size_t count, const std::function<void(std::size_t)>& task) {
  std::vector<std::future<void>> threads;
  for (std::size_t index = 0; index < count; ++index) {
    threads.push_back(std::async(std::launch::async, [&, index, sink = logging::Scope::current()] {
      const logging::Scope scope(sink);
      task(index);
    }));
  }
  for (std::future<void>& thread : threads) thread.get();
}
#endif

}  // namespace

// We create the threads ourselves, and oneTBB only schedules tasks on them. If oneTBB created them,
// it would end the process when that failed, and its limit on threads would apply to the whole
// program.
class TbbExecutor::Pool {
 public:
  explicit Pool(int threads) : arena_(threads, threads) {}

  // Returns the number of threads, the caller's included.
  int start(int threads) {
    arena_.initialize();
    try {
      while (std::ssize(workers_) + 1 < threads)
        workers_.push_back(std::make_unique<Worker>(arena_));
    } catch (const std::exception&) {
      // Thread creation may have failed for lack of memory, so free half of the stacks for the
      // search.
      workers_.resize(workers_.size() / 2);
      logging::warn("the system cannot start {} threads, so the work goes on with {}", threads,
                    workers_.size() + 1);
    }
    return static_cast<int>(workers_.size()) + 1;
  }

  tbb::task_arena& arena() { return arena_; }

 private:
  // A thread that serves the arena. It waits for a task that never runs, and oneTBB gives a waiting
  // thread the arena's other tasks.
  class Worker {
   public:
    explicit Worker(tbb::task_arena& arena)
        : pending_(group_.defer([] {})),
          thread_([this, &arena] { arena.execute([this] { group_.wait(); }); }) {}
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() {
      pending_ = {};
      thread_.join();
    }

   private:
    tbb::task_group group_;
    tbb::task_handle pending_;
    std::thread thread_;
  };

  tbb::task_arena arena_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

TbbExecutor::TbbExecutor(int threads) : threads_(threads) {}

TbbExecutor::~TbbExecutor() = default;

void TbbExecutor::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (threads_ == 1 || count <= 1) return SerialExecutor().run(count, task);
#ifdef __SANITIZE_THREAD__
  return run_on_new_threads(count, task);
#endif
  std::call_once(started_, [&] {
    pool_ = std::make_unique<Pool>(threads_);
    threads_ = pool_->start(threads_);
  });
  const auto logged_task = [&task, sink = logging::Scope::current()](std::size_t index) {
    const logging::Scope scope(sink);
    task(index);
  };
  pool_->arena().execute([&] {
    // A thread that waits here must not take up an outer task, which may run for much longer.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(std::size_t{0}, count, logged_task, tbb::simple_partitioner()); });
  });
}

std::optional<int> cpu_quota(const std::filesystem::path& root) {
  std::optional<int> tightest;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "number:controllers:path"; version 2 names no controllers.
  for (std::string line; std::getline(groups, line);) {
    const std::size_t first = line.find(':');
    const std::size_t second = line.find(':', first + 1);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first + 1, second - first - 1);
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos)
      continue;
    const std::filesystem::path mount = root / "sys/fs/cgroup" / controllers;
    for (auto group = std::filesystem::path(line.substr(second + 1)).relative_path();;
         group = group.parent_path()) {
      if (const auto quota = quota_of(mount / group))
        tightest = std::min(*quota, tightest.value_or(*quota));
      if (group.empty()) break;
    }
  }
  return tightest;
}

int threads_allowed_by_tbb() {
  using Control = tbb::global_control;
  return static_cast<int>(
      std::min<std::size_t>(Control::active_value(Control::max_allowed_parallelism), INT32_MAX));
}

int usable_cores() {
  const int by_affinity = tbb::info::default_concurrency();
  return std::min(by_affinity, cpu_quota().value_or(by_affinity));
}

}  // namespace tabusa
