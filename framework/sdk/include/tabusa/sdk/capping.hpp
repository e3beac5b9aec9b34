// A problem that caps huge costs for the search has both of these; abi/ext/capped.h has the
// contracts:
//
//   CostCapping cost_capping() const;
//   Cost true_cost(Solution) const;
#pragma once

#include <tabusa/sdk/component.hpp>

namespace tabusa::sdk {

struct CostCapping {
  Cost ordinary_below = 0;
  bool ordinary_is_true = true;
};

namespace detail {

template <class T, class Instance>
inline constexpr tabusa_capped capped_table{
    sizeof(tabusa_capped),
    [](const void* instance, tabusa_capped_info* info) {
      return Instance::call(instance, [=](const T& problem, auto) {
        const CostCapping capping = problem.cost_capping();
        info->ordinary_below = capping.ordinary_below;
        info->ordinary_is_true = capping.ordinary_is_true ? 1 : 0;
      });
    },
    [](const void* instance, const std::int32_t* solution, Cost* cost) {
      return Instance::call(instance, [=](const T& problem, std::size_t size) {
        *cost = problem.true_cost(Solution(solution, size));
      });
    }};

}  // namespace detail
}  // namespace tabusa::sdk
