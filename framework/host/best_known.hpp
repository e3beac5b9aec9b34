// The best value that anyone has found for an instance. It is for showing; no search sees it.
#pragma once

#include <filesystem>
#include <optional>

#include "host/problem.hpp"

namespace tabusa {

inline constexpr const char* best_known_table = "best-known.csv";

struct BestKnown {
  // In the minimised sign, like every cost.
  Cost cost;
  bool optimal = false;
};

// From the row named like the instance's (first) file in the table beside it, else from the
// published solution beside it. There is none if a parameter of the problem is not at its default,
// since the objective may then be another. A damaged source draws a warning, never an error.
std::optional<BestKnown> find_best_known(const Problem& problem,
                                         const std::filesystem::path& instance);

bool has_default_parameters(const Problem& problem);
// Where an instance's published solution would be, if its problem has such files.
std::optional<std::filesystem::path> published_solution(const Problem& problem,
                                                        const std::filesystem::path& instance);
// The best known value that such a file stands for. Throws InputError if it cannot be read.
Cost published_cost(const Problem& problem, const File& file);

// How much worse the cost is, as a percentage of the best known one; negative if it is better.
// Undefined without either of them, or if only the best known cost is 0.
std::optional<double> gap_percent(Cost cost, const std::optional<BestKnown>& best_known);

}  // namespace tabusa
