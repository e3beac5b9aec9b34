// A tuning as irace (López-Ibáñez et al. 2016) takes it.
#pragma once

#include <span>

#include "experiment/generated_files.hpp"
#include "experiment/results.hpp"
#include "experiment/tuning/space.hpp"

namespace tabusa::experiment {

// irace cannot hold a race with fewer.
inline constexpr std::uint64_t fewest_tuning_runs = 20;
// The script that irace calls for each run.
inline constexpr auto runner_file = "target-runner";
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

// scenario.txt and the files that it names.
std::vector<GeneratedFile> scenario_files(const Scenario& scenario);

// A value from irace, as a recipe writes it. Throws std::runtime_error if it is none.
std::string from_irace(const Dimension& dimension, const std::string& value);

}  // namespace tabusa::experiment
