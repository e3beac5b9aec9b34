#pragma once

#include <atomic>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>

#include "engine/executor.hpp"

namespace tabusa {

// Runs tasks on this many threads, the caller's included, even if there are fewer cores. They start
// when they are first needed and end with the executor. If the system refuses some, it warns and
// goes on with fewer.
class TbbExecutor final : public Executor {
 public:
  explicit TbbExecutor(int threads);
  ~TbbExecutor() override;

  int threads() const override { return threads_; }
  void run(std::size_t count, const std::function<void(std::size_t)>& task) override;

 private:
  class Pool;

  std::atomic<int> threads_;
  std::once_flag started_;
  std::unique_ptr<Pool> pool_;
};

// The cores that this process may really use, given its affinity mask and its container's quota.
int usable_cores();

// The limit that the program has set for oneTBB, or else the cores that oneTBB sees.
int threads_allowed_by_tbb();

// The tightest CPU quota on this process's control group or those above it, in cores rounded up. It
// reads /proc and /sys below this root.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace tabusa
