// Which recipes are better than which.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "experiment/scores.hpp"
#include "experiment/statistics.hpp"

namespace tabusa::experiment {

inline constexpr double significance = 0.05;
// With fewer instances, a test over instances has too little power, so each seed is an observation.
inline constexpr std::size_t enough_instances = 10;

// The runs on one instance with the seeds that every contender has finished.
struct Block {
  std::size_t instance;
  // By contender.
  std::vector<Runs> runs;
};

// A recipe, and its figures over the blocks.
struct Contender {
  // Its place in the manifest.
  std::size_t recipe = 0;
  std::string name = {};
  // Means over the instances that have a gap.
  std::optional<Spread> gap = {};
  std::size_t runs = 0, feasible = 0, hits = 0;
  double mean_seconds_to_best = 0;
  double mean_rank = 1;
};

// The test of one pair of contenders, given by their indices. If the ranks favour either, it is the
// first.
struct Duel {
  std::size_t ahead = 0, behind = 0;
  std::size_t wins = 0, ties = 0, losses = 0;
  SignedRankTest test = {};
  double adjusted_p = 1;

  bool is_decided() const { return adjusted_p < significance; }
};

struct Comparison {
  // Empty unless the experiment has several limits.
  std::string group;
  std::vector<Contender> contenders;
  std::vector<Block> blocks;
  // What the tests count: instances, each with its mean over the seeds, or else single runs.
  bool by_instance = false;
  std::size_t observations = 0;
  // Every pair, the lowest p first.
  std::vector<Duel> duels;
  // For three contenders or more.
  std::optional<FriedmanTest> friedman;

  // The contenders' places, from the best mean rank to the worst.
  std::vector<std::size_t> standings() const;
};

// One comparison for each group of recipes that have runs. If no group has two recipes, all the
// recipes are compared together.
std::vector<Comparison> compare(const Scores& scores);

}  // namespace tabusa::experiment
