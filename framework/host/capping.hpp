#pragma once

#include <cmath>

#include "host/binding.hpp"
#include "host/solution.hpp"

namespace tabusa {

// A problem may cap huge costs for the search (abi/ext/capped.h). This says whether it does, and
// gives the true costs.
class Capping {
 public:
  Capping() = default;
  Capping(const Binding& binding, const tabusa_problem_view& problem);

  bool is_active() const { return info_.ordinary_below > 0; }
  // Whether a cost or a delta that the search has seen is too small to contain a capped cost.
  bool is_ordinary(Cost cost) const {
    return !is_active() || std::abs(cost) < info_.ordinary_below;
  }
  // Whether a cost that the search has seen is known to be the true one.
  bool is_true(Cost cost) const {
    return !is_active() || (info_.ordinary_is_true != 0 && is_ordinary(cost));
  }
  // Call it only if capping is active.
  Cost true_cost(SolutionView solution) const;

 private:
  const Binding* binding_ = nullptr;
  const void* instance_ = nullptr;
  tabusa_capped table_{};
  tabusa_capped_info info_{};
};

}  // namespace tabusa
