// One run of a recipe on an instance.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>

#include "engine/alternatives.hpp"
#include "engine/executor.hpp"
#include "engine/result.hpp"
#include "engine/snapshot.hpp"
#include "host/problem.hpp"
#include "recipe/recipe.hpp"

namespace tabusa {

struct Progress {
  double seconds;
  Steps steps;
  // The best so far. The score does not exist while there is none.
  Score score;
  const Solution& solution;
};

struct Job {
  // It has been through fit_to_problem.
  const Recipe& recipe;
  const Problem& problem;
  Executor& executor;
  std::uint64_t seed = 1;
  std::optional<Solution> start = {};
  // Compares every delta with a full evaluation.
  bool check = false;
  // Time limits and `seconds` count from here.
  TimePoint started = Clock::now();
  // Once true, the run ends as soon as it can, with its result.
  const std::atomic<bool>* interrupt = nullptr;
  // Called about ten times a second, on the thread that started the job.
  std::function<void(const Progress&)> on_progress = {};
  // With peers, the job must spread (see `spreads_over_ranks`). Each runs the same job and some of
  // the members, and all get the same result. An error in assembly is thrown by all.
  Peers* peers = nullptr;
  Keep keep = {};
  // Lets a run on a small instance end before its time limit, with the reason `stall`. The recipe
  // then runs in rounds, each twice as long as the last, until one finds nothing better.
  bool may_end_early = false;
  // The other processes, if the job does not spread. Meanwhile they call `stand_by`.
  Peers* bystanders = nullptr;
  const Checkpointing* checkpointing = nullptr;
  // Needed with bystanders or checkpoints. The stages then stop on this flag, which the job raises
  // after an interrupt in any process, once it has saved them.
  std::atomic<bool>* halt = nullptr;

  const std::atomic<bool>* stop_flag() const { return halt != nullptr ? halt : interrupt; }
};

class Stage;
struct Assembly;
using StageBuilder = std::unique_ptr<Stage> (*)(const Setting& stage, const Assembly& assembly);

// Builds the outermost stage.
using RootBuilder = std::unique_ptr<Stage> (*)(const Assembly& assembly);

// Throws InputError or PluginError if the stages cannot be assembled. Later failures are in the
// result.
Result run_job(const Job& job, RootBuilder build_root, StageBuilder builder);

// Waits until the first process has ended its job, and passes an interrupt on to it.
void stand_by(Peers& peers, const std::atomic<bool>* interrupt);

}  // namespace tabusa
