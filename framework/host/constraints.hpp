#pragma once

#include <span>
#include <string>
#include <vector>

#include "host/binding.hpp"
#include "host/solution.hpp"

namespace tabusa {

// An instance's hard constraints (abi/ext/constraints.h), with their answers checked. An instance
// without any has no groups. Safe to use from many threads.
class Constraints {
 public:
  Constraints() = default;
  // Both must outlive it.
  Constraints(const Binding& binding, const tabusa_problem_view& view);

  std::size_t group_count() const { return static_cast<std::size_t>(info_.group_count); }
  bool exist() const { return group_count() > 0; }
  // The groups that a search has to weigh: none if the cost already holds the penalty.
  std::size_t weight_count() const { return info_.penalty_in_cost != 0 ? 0 : group_count(); }
  // Empty if the problem leaves them to the host.
  std::span<const double> first_weights() const {
    return {info_.weights, info_.weights != nullptr ? weight_count() : 0};
  }

  // Fills in the violation of each group, and returns their sum.
  double measure(SolutionView solution, std::span<double> violations) const {
    return measure(solution, violations, nullptr);
  }
  double violation(SolutionView solution) const;
  // A sentence for each constraint that the solution breaks.
  std::vector<std::string> broken_by(SolutionView solution) const;
  // Lets the problem mend an infeasible solution, if it can. False if it was left alone.
  bool repair(Solution& solution) const;

 private:
  double measure(SolutionView solution, std::span<double> violations,
                 const tabusa_writer* words) const;

  const Binding* binding_ = nullptr;
  const void* instance_ = nullptr;
  tabusa_constraints table_{};
  tabusa_constraints_info info_{};
};

}  // namespace tabusa
