#pragma once

#include <cmath>

#include "host/binding.hpp"
#include "host/solution.hpp"

namespace tabusa {

// Whether a problem caps huge costs for the search (abi/ext/capped.h), and what they truly are.
class Capping {
 public:
  Capping() = default;
  Capping(const Binding& binding, const tabusa_problem_view& problem);

  bool is_active() const { return info_.ordinary_below > 0; }
  // Whether no penalty is in a cost, or in a change of cost, that the search has seen.
  bool is_ordinary(Cost cost) const {
    return !is_active() || std::abs(cost) < info_.ordinary_below;
  }
  // Whether a cost that the search has seen is known to be the true one.
  bool is_true(Cost cost) const {
    return !is_active() || (info_.ordinary_is_true != 0 && is_ordinary(cost));
  }
  // Only if it is active.
  Cost true_cost(SolutionView solution) const;

 private:
  const Binding* binding_ = nullptr;
  const void* instance_ = nullptr;
  tabusa_capped table_{};
  tabusa_capped_info info_{};
};

}  // namespace tabusa
