#include "executors/tbb_executor.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <thread>

#include "support/files.hpp"

namespace tabusa {
namespace {

TEST(TbbExecutor, RunsEveryNestedTaskOnceAndPassesExceptionsOn) {
  for (const int threads : {1, 2, 5}) {
    TbbExecutor executor(threads);
    std::vector<std::atomic<int>> runs(42);
    executor.run(6, [&](std::size_t outer) {
      executor.run(7, [&](std::size_t inner) { ++runs[outer * 7 + inner]; });
    });
    for (const auto& count : runs) EXPECT_EQ(count.load(), 1);
    const auto fail = [](std::size_t task) {
      if (task == 2) throw std::range_error("task 2");
    };
    EXPECT_THROW(executor.run(4, fail), std::range_error);
  }
}

TEST(TbbExecutor, UsesAllItsThreadsAlsoAfterTheyHaveSlept) {
  using namespace std::chrono_literals;
  TbbExecutor executor(4);
  for (int round = 0; round < 3; ++round) {
    std::atomic<int> arrived = 0, met = 0;
    executor.run(4, [&](std::size_t) {
      ++arrived;
      for (int tries = 0; tries < 10'000 && arrived < 4; ++tries) std::this_thread::sleep_for(1ms);
      if (arrived == 4) ++met;
    });
    EXPECT_EQ(met, 4);
    std::this_thread::sleep_for(30ms);
  }
}

TEST(CpuQuota, IsTheTightestOnTheWayToTheRootRoundedUp) {
  const testing::Scratch root;
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("proc/self/cgroup", "0::/jobs/one\n");
  root.write("sys/fs/cgroup/jobs/one/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  root.write("sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), 3);
}

TEST(CpuQuota, ReadsVersionOneOfControlGroups) {
  const testing::Scratch root;
  root.write("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/not/mounted/here\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cpu_quota(root.path()), 1);
}

}  // namespace
}  // namespace tabusa
