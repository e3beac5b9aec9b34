#include "host/capping.hpp"

#include <fmt/core.h>

namespace tabusa {

Capping::Capping(const Binding& binding, const tabusa_problem_view& problem)
    : binding_(&binding), instance_(problem.instance) {
  const void* table = problem.extension(instance_, TABUSA_EXT_CAPPED, TABUSA_EXT_CAPPED_REVISION);
  if (table == nullptr) return;
  table_ = read_versioned<tabusa_capped>(table);
  if (table_.describe == nullptr || table_.true_cost == nullptr)
    binding.blame("caps its costs without both of describe and true_cost");
  info_.struct_size = sizeof(info_);
  binding.check(table_.describe(instance_, &info_));
}

Cost Capping::true_cost(SolutionView solution) const {
  Cost cost = 0;
  binding_->check(table_.true_cost(instance_, solution.data(), &cost));
  if (!std::isfinite(cost))
    binding_->blame(fmt::format("gave the true cost {}; costs must be finite", cost));
  return cost;
}

}  // namespace tabusa
