// What a portfolio runs. It comes from a `portfolio` stage, or from a recipe's `islands`.
#pragma once

#include <optional>

#include "engine/stage.hpp"

namespace tabusa {

// In the order of the parameter's choices.
enum class Topology { all, ring };

// One entry of the recipe's `members`.
struct Entrant {
  std::string name;
  const Setting* run;
  std::int64_t copies;
};

struct PortfolioPlan {
  std::vector<Entrant> entrants;
  Topology topology;
  std::int64_t rounds;
  // The share of the members that lead a race; unset without one.
  std::optional<double> keep = {};
  // Islands divide the step limit among them, where other members each get all of it.
  bool are_islands = false;
};

bool has_island_per_thread(const Recipe& recipe);
// The number of islands where there is not one for each thread; 1 for a recipe without any.
std::int64_t island_width(const Recipe& recipe);
// 1 for a recipe without islands. With peers, every process must call it.
std::int64_t island_count(const Assembly& assembly);
std::unique_ptr<Stage> build_islands(std::int64_t count, const Assembly& assembly);

}  // namespace tabusa
