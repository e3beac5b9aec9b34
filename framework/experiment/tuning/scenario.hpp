// A tuning as irace (López-Ibáñez et al. 2016) takes it.
#pragma once

#include <span>

#include "experiment/folder_lock.hpp"
#include "experiment/results.hpp"
#include "experiment/tuning/space.hpp"

namespace tabusa::experiment {

// irace cannot hold a race with fewer.
inline constexpr std::uint64_t fewest_tuning_runs = 20;
// The runner adds a line to it for each run.
inline constexpr auto tuning_runs_file = "runs.txt";

struct Scenario {
  // With its limits and its fixed values.
  const Recipe& recipe;
  std::span<const Dimension> dimensions;
  std::span<const InstanceEntry> instances;
  // `tabusa solve` with the options that all runs share.
  std::vector<std::string> command;
  std::uint64_t runs, seed;
  int parallel;
};

// Writes scenario.txt and the files that it names.
void write_scenario(const FolderLock& folder, const Scenario& scenario);

// A value from irace, as a recipe writes it. Throws std::runtime_error if it is none.
std::string from_irace(const Dimension& dimension, const std::string& value);

}  // namespace tabusa::experiment
