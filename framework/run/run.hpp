// One run, from what the user asks for to its result. The commands and the library are its clients.
#pragma once

#include "engine/job.hpp"
#include "executors/tbb_executor.hpp"
#include "host/best_known.hpp"
#include "run/instance.hpp"
#include "run/recipe_cache.hpp"

namespace tabusa {

// The options as the user typed them, so that every client gets the same checks and messages.
struct RunOptions {
  Overrides overrides = {};
  std::optional<std::string> seed = {}, threads = {}, keep = {}, keep_distance = {};
  bool check = false;
  std::optional<std::string> checkpoint = {}, checkpoint_every = {};
};

struct RunRequest {
  InstanceRequest instance;
  // A text is a bundled recipe's name, or a path. If it is unset, the problem chooses.
  std::optional<Input> recipe = {};
  // An array holds the solution as users see it, but counted from 0.
  std::optional<Input> start = {};
  RunOptions options = {};
};

// The settings that come from the calling program and not from its user.
struct RunSetting {
  // Time limits count from here.
  TimePoint started = Clock::now();
  // Every process makes the same run, but only the first reads files.
  Peers* peers = nullptr;
  int most_threads = INT32_MAX;
  // For a program that makes many runs with one registry.
  RecipeCache* cache = nullptr;
  // Once true, loading the instance may end with Stopped.
  const std::atomic<bool>* interrupt = nullptr;
  // Gets the paths of all the inputs but the start, before the instance is loaded. It may throw.
  std::function<void(std::span<const std::filesystem::path>)> on_files_read = {};
};

class Run {
 public:
  // Reads the files, loads the instance and fits the recipe to it. Throws InputError, PluginError
  // or Stopped. The catalogue's registry must outlive the run.
  Run(const Catalogue& catalogue, const RunRequest& request, const RunSetting& setting);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  const Job& job() const { return job_; }
  std::span<const File> files() const { return inputs_.instance.files; }
  // It looks beside the instance's first file, and so finds none for an instance in memory.
  std::optional<BestKnown> best_known() const;

  // See Job for the arguments, and run_job for what it throws. Call it once, and in every process;
  // only the first is sure to get the result.
  Result solve(const std::atomic<bool>* interrupt,
               std::function<void(const Progress&)> on_progress = {});

  // All that comes from the user's files.
  struct Inputs {
    SharedRecipe recipe;
    Instance instance;
    // One file, or none.
    std::vector<File> start;
    // The bytes of the checkpoint to go on from.
    std::optional<std::string> checkpoint;
  };

 private:
  void share_out(const Registry& registry, Peers& peers);
  void prepare_checkpoints(const Registry& registry, const RunRequest& request);

  std::uint64_t seed_;
  TbbExecutor executor_;
  bool is_on_disk_;
  Inputs inputs_;
  Problem problem_;
  SharedRecipe recipe_;
  Job job_;
  Checkpointing checkpointing_;
  std::atomic<bool> halt_ = false;
};

// A solution as users see it, but counted from 0.
Solution shown_from_zero(const Problem& problem, const Solution& solution);

}  // namespace tabusa
