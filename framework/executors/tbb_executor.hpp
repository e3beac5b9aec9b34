#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "engine/executor.hpp"

namespace tabusa {

// Runs tasks on this many oneTBB threads, the caller's included, even if there are fewer cores.
class TbbExecutor final : public Executor {
 public:
  explicit TbbExecutor(int threads);
  ~TbbExecutor() override;

  int threads() const override { return threads_; }
  void run(std::size_t count, const std::function<void(std::size_t)>& task) override;

 private:
  struct Arena;

  int threads_;
  std::unique_ptr<Arena> arena_;
};

// The cores that this process may really use, given its affinity mask and its container's quota.
int usable_cores();

// The tightest CPU quota on this process's control group or those above it, in cores rounded up. It
// reads /proc and /sys below this root.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace tabusa
