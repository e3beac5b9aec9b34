// Makes an experiment's runs, in one process or several.
#pragma once

#include <atomic>
#include <functional>

#include "engine/executor.hpp"
#include "experiment/plan.hpp"
#include "experiment/store.hpp"

namespace tabusa::experiment {

struct Headway {
  // `done` includes the runs that the folder already had, and `failed` counts runs that ended in an
  // error.
  std::size_t total = 0, done = 0, failed = 0;
  // In all processes.
  int threads = 0;
  std::optional<double> seconds_left = {};
};

struct Workplace {
  Catalogue catalogue;
  std::string version;
  // In each process; by default, its share of the cores.
  std::optional<int> threads = {};
  Peers* peers = nullptr;
  // Once true in any process, the runs under way are given up.
  const std::atomic<bool>* interrupt = nullptr;
};

struct Observer {
  // Before the first run, and then many times a second.
  std::function<void(const Headway&)> on_progress = [](const Headway&) {};
  std::function<void(const Task&, const std::string&)> on_failure = [](const Task&,
                                                                       const std::string&) {};
};

// For rank 0, which alone reads the instances and writes. Makes the runs that the folder lacks; one
// that fails is not recorded. The store that it returns still holds the folder.
std::unique_ptr<Store> lead_runs(const Workplace& workplace, Plan plan,
                                 const std::filesystem::path& folder, const Observer& observer);
// For the other ranks.
void follow_runs(const Workplace& workplace);

}  // namespace tabusa::experiment
