// What a results folder holds. Costs are in the sign that users see.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/result.hpp"

namespace tabusa::experiment {

// Where runs were made, and with which release.
struct Machine {
  std::string version, host, processor, system;
  int cores = 0;

  bool operator==(const Machine&) const = default;
};

struct RecipeEntry {
  // Unique in the folder.
  std::string name;
  // Recipes are compared within their group: one of an experiment's several limits, or empty.
  std::string group;
  // The name without the group.
  std::string label;
  // The outermost limits in words, and whether the clock ends or paces any stage.
  std::string limit;
  bool timed = false;
  std::string text;
  // The checksum of its meaning: its values, defaults and files, and third parties' libraries.
  std::string checksum;
  // The bundled recipes that it was made from, with the checksums of their files. The first release
  // did not record them.
  std::optional<std::map<std::string, std::string>> bundled = {};
};

struct InstanceEntry {
  std::string name;
  std::vector<std::string> files, checksums;
  std::string problem;
  // KEY=VALUE
  std::vector<std::string> parameters;
  std::int32_t size = 0;
  bool maximises = false;
  Cost tolerance = 0;
  std::optional<Cost> best_known;
  bool optimal = false;
};

// Figures from elsewhere, to show beside ours: gaps in per cent, by instance.
struct Published {
  std::string name, source;
  std::map<std::string, double> gaps;
  // As printed, for a source that lacks some instances' gaps.
  std::optional<double> mean;
};

struct Manifest {
  std::string name, description;
  std::vector<Machine> machines;
  std::vector<RecipeEntry> recipes;
  std::vector<InstanceEntry> instances;
  std::vector<Published> published;
};

struct Milestone {
  double seconds;
  Steps steps;
  Cost cost;
};

struct Run {
  // Places in the manifest.
  std::size_t instance = 0, recipe = 0;
  std::uint64_t seed = 0;
  Cost cost = 0;
  Steps steps = 0;
  double seconds = 0, seconds_to_best = 0;
  // Never empty; the last has the run's cost, and the others are feasible.
  std::vector<Milestone> improvements;
  double violation = 0;

  bool is_feasible() const { return violation == 0; }
};

struct Results {
  Manifest manifest;
  std::vector<Run> runs;
};

}  // namespace tabusa::experiment
