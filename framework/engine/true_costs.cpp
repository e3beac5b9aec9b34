#include "engine/true_costs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tabusa {

void restore_true_costs(const Problem& problem, Result& result) {
  const Capping& capping = problem.capping();
  if (!capping.is_active() || !result.score().exists()) return;
  const Cost capped = std::exchange(result.cost, capping.true_cost(result.solution));

  for (MemberResult& member : result.members) {
    if (std::abs(member.cost - capped) <= problem.tolerance()) {
      member.cost = result.cost;
    } else if (!capping.is_true(member.cost)) {
      member.cost = infinity;
    }
  }
  for (Priced& other : result.solutions) other.score.cost = capping.true_cost(other.solution);
  if (result.solutions.size() > 1)
    std::ranges::stable_sort(std::span(result.solutions).subspan(1), std::less(), &Priced::score);

  if (result.improvements.empty()) return;
  Improvement last = std::move(result.improvements.back());
  last.score.cost = result.cost;
  result.improvements.pop_back();
  std::erase_if(result.improvements,
                [&](const Improvement& own) { return !capping.is_true(own.score.cost); });
  result.improvements.push_back(std::move(last));
}

}  // namespace tabusa
