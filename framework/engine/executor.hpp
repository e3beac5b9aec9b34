// Where work runs: on this process's threads, and in other processes.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace tabusa {

class Executor {
 public:
  virtual ~Executor() = default;
  virtual int threads() const = 0;
  // Runs task(0) to task(count - 1) and waits for them. They may run at once or one after the
  // other, so none may wait for another. A task may call this again. An exception comes out here.
  virtual void run(std::size_t count, const std::function<void(std::size_t)>& task) = 0;
};

class SerialExecutor final : public Executor {
 public:
  int threads() const override { return 1; }
  void run(std::size_t count, const std::function<void(std::size_t)>& task) override {
    for (std::size_t i = 0; i < count; ++i) task(i);
  }
};

// The processes that run one job together. Used only by the thread that started the job.
class Peers {
 public:
  virtual ~Peers() = default;
  virtual int rank() const = 0;
  virtual int count() const = 0;
  // Every process calls this at the same point, and gets the messages of all, by rank.
  virtual std::vector<std::string> exchange(const std::string& message) = 0;
};

// As Peers::exchange. Without peers, the one message is the process's own.
inline std::vector<std::string> exchange_with(Peers* peers, const std::string& message) {
  return peers != nullptr ? peers->exchange(message) : std::vector{message};
}

}  // namespace tabusa
