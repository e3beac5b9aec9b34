#include "executors/tbb_executor.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>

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

}  // namespace

struct TbbExecutor::Arena {
  explicit Arena(int threads)
      : allowance(tbb::global_control::max_allowed_parallelism, threads), arena(threads) {}

  // Without it, TBB refuses more threads than cores.
  tbb::global_control allowance;
  tbb::task_arena arena;
};

TbbExecutor::TbbExecutor(int threads)
    : threads_(threads), arena_(threads > 1 ? std::make_unique<Arena>(threads) : nullptr) {}

TbbExecutor::~TbbExecutor() = default;

void TbbExecutor::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  if (arena_ == nullptr || count <= 1) return SerialExecutor().run(count, task);
  arena_->arena.execute([&] {
    // A thread that waits here must not take up an outer task, which may run for much longer.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner()); });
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

int usable_cores() {
  const int by_affinity = tbb::info::default_concurrency();
  return std::min(by_affinity, cpu_quota().value_or(by_affinity));
}

}  // namespace tabusa
