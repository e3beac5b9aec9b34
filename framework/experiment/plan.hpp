// An experiment that has been checked and is ready to run.
#pragma once

#include "experiment/design.hpp"
#include "host/problem.hpp"

namespace tabusa::experiment {

struct Plan {
  Manifest manifest;
  // As in the manifest.
  std::vector<Recipe> recipes;
  std::optional<std::string> problem;
  std::vector<std::string> parameters;
  std::vector<std::uint64_t> seeds;

  bool is_timed() const;
};

// Reads each instance in turn and assembles every recipe for it, so that whatever is wrong shows
// before any run. Where a bundled recipe has changed since one of the `stored` recipes was made
// from it, the plan keeps to the stored one. Throws InputError or PluginError.
Plan make_plan(const Catalogue& catalogue, const Design& design,
               std::span<const RecipeEntry> stored = {});

// One run to make. The indices refer to the plan's lists.
struct Task {
  std::size_t instance, recipe;
  std::uint64_t seed;
};

// Reads the instance's files. Throws InputError if they have changed since the plan was made.
std::vector<File> read_instance(const InstanceEntry& instance);

// An instance in memory, with the plan's recipes fitted to it. Safe to use from many threads.
class LoadedInstance {
 public:
  LoadedInstance(const Catalogue& catalogue, const Plan& plan, std::vector<File> files);

  const Problem& problem() const { return problem_; }
  const Recipe& recipe(std::size_t place) const { return recipes_[place]; }

 private:
  std::vector<File> files_;
  Problem problem_;
  std::vector<Recipe> recipes_;
};

}  // namespace tabusa::experiment
