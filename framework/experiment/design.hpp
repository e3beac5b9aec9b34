// An experiment as its author states it. Everything here throws InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiment/results.hpp"
#include "recipe/node.hpp"
#include "recipe/recipe.hpp"

namespace tabusa::experiment {

inline constexpr std::uint64_t most_seeds = 1'000'000;

struct InstanceChoice {
  std::vector<std::string> files;
  // Empty for the name of its first file.
  std::string name = {};
};

struct RecipeChoice {
  // A bundled recipe's name or a path, and where that was written.
  std::string recipe;
  Position where = {};
  // Empty for the recipe's own.
  std::string name = {};
  // The suffix that distinguishes it from the other points of a grid: " start=0.1".
  std::string variation = {};
  std::vector<std::string> sets = {};
  // Limits that replace those of the experiment.
  std::optional<Overrides> stop = {};
};

std::vector<std::uint64_t> first_seeds(std::uint64_t count);

struct Design {
  // Empty unless it is from a file.
  std::string name, description;
  std::vector<InstanceChoice> instances;
  std::optional<std::string> problem;
  std::vector<std::string> parameters;
  std::vector<RecipeChoice> recipes;
  // Every recipe runs under each of these limits.
  std::vector<Overrides> stops{1};
  std::vector<std::uint64_t> seeds = first_seeds(10);
  std::vector<Published> published;
};

// The instances that a path stands for: a file, a pattern such as `tai*.dat`, or the files of one
// instance joined by commas.
std::vector<InstanceChoice> find_instances(const std::string& path, const Position& where);

Design read_design(const Catalogue& catalogue, const std::filesystem::path& file);

}  // namespace tabusa::experiment
