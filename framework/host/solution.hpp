#pragma once

#include <tabusa/abi/types.h>

#include <compare>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace tabusa {

// Always minimised; Problem::for_user gives the sign that users see.
using Cost = double;
using Solution = std::vector<std::int32_t>;
using SolutionView = std::span<const std::int32_t>;

inline constexpr Cost infinity = std::numeric_limits<Cost>::infinity();

// How good a solution is. Scores are ordered by their violation first, so that a feasible solution
// beats every infeasible one. The default stands for no solution, and is worse than any other.
struct Score {
  Cost cost = infinity;
  double violation = infinity;

  bool exists() const { return cost != infinity; }
  bool is_feasible() const { return violation == 0; }
  // Whether it is feasible and costs no more than the target.
  bool reaches(Cost target) const { return is_feasible() && cost <= target; }
  tabusa_score for_abi() const { return {cost, violation}; }

  bool operator==(const Score&) const = default;
  std::partial_ordering operator<=>(const Score& other) const {
    return violation != other.violation ? violation <=> other.violation : cost <=> other.cost;
  }
};

}  // namespace tabusa
