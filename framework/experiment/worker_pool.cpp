#include "experiment/worker_pool.hpp"

#include <utility>

#include "executors/tbb_executor.hpp"
#include "experiment/records.hpp"
#include "host/error.hpp"
#include "host/log.hpp"
#include "stages/builtin.hpp"

namespace tabusa::experiment {

WorkerPool::WorkerPool(const Plan& plan, int threads, const std::atomic<bool>* interrupt)
    : plan_(plan), users_interrupt_(interrupt) {
  if (threads == 0) return;
  try {
    host_ = std::thread(
        [this, threads] { TbbExecutor(threads).run(threads, [this](std::size_t) { work(); }); });
  } catch (const std::system_error&) {
    logging::warn("the system cannot start a thread, so the runs are made one at a time");
  }
}

WorkerPool::~WorkerPool() {
  interrupt();
  {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
  }
  given_.notify_all();
  if (host_.joinable()) host_.join();
}

void WorkerPool::give(Task task, std::shared_ptr<const LoadedInstance> instance) {
  {
    const std::scoped_lock lock(mutex_);
    queue_.emplace_back(task, std::move(instance));
  }
  given_.notify_one();
}

std::vector<Outcome> WorkerPool::collect(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  if (!host_.joinable() && !queue_.empty())
    run_next(lock, interrupt_ || users_interrupt_ == nullptr ? interrupt_ : *users_interrupt_);
  finished_.wait_for(lock, patience, [&] { return !outcomes_.empty(); });
  return std::exchange(outcomes_, {});
}

void WorkerPool::work() {
  while (true) {
    std::unique_lock lock(mutex_);
    given_.wait(lock, [&] { return closed_ || !queue_.empty(); });
    if (closed_) return;
    run_next(lock, interrupt_);
  }
}

void WorkerPool::run_next(std::unique_lock<std::mutex>& lock, const std::atomic<bool>& interrupt) {
  auto [task, instance] = std::move(queue_.front());
  queue_.pop_front();
  lock.unlock();
  Outcome outcome = run(task, *instance, interrupt);
  instance.reset();
  lock.lock();
  outcomes_.push_back(std::move(outcome));
  finished_.notify_one();
}

Outcome WorkerPool::run(const Task& task, const LoadedInstance& instance,
                        const std::atomic<bool>& interrupt) const try {
  SerialExecutor executor;
  const Job job{.recipe = instance.recipe(task.recipe),
                .problem = instance.problem(),
                .executor = executor,
                .seed = task.seed,
                .interrupt = &interrupt};
  const Result result = solve(job);
  if (interrupt) return {task};
  if (!result.failures.empty()) return {task, result.seconds, "", result.failures.front().message};
  if (result.solution.empty()) return {task, result.seconds, "", "it ended without a solution"};
  return {task, result.seconds, write_run(job, result, plan_.manifest.instances[task.instance])};
} catch (const Stopped&) {
  return {task, 0, "", interrupt ? "" : "its time was over before it had a solution"};
} catch (const std::exception& error) {
  return {task, 0, "", error.what()};
}

}  // namespace tabusa::experiment
