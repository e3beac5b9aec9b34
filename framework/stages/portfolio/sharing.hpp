// Who passes a solution to whom between the rounds of a portfolio.
#pragma once

#include <algorithm>
#include <span>
#include <tuple>

#include "stages/portfolio/member.hpp"

namespace tabusa {

// The member with the best score; among equals the one that had it at the lowest step, then the
// first.
inline std::size_t leader(std::span<const Member> members) {
  const auto rank = [](const Member& member) {
    return std::tuple(member.standing.best.score, member.standing.best_step);
  };
  return std::ranges::min_element(members, {}, rank) - members.begin();
}

// Each running member is offered the best solution of all, or that of the member before it, and
// adopts it if it is better than its own. It looks at standings alone, so every process decides the
// same.
inline void share(std::span<Member> members, Topology topology, const Problem& problem) {
  const std::size_t count = members.size();
  const std::size_t first = leader(members);
  // Go backwards round the ring from the leader, which adopts nothing, so that no member passes on
  // a solution that it has only just adopted.
  for (std::size_t back = 0; back < count; ++back) {
    const std::size_t to = (first + count - back) % count;
    const std::size_t from = topology == Topology::all ? first : (to + count - 1) % count;
    const Priced& offer = members[from].standing.best;
    if (from == to || members[to].standing.finished() || !offer.score.exists()) continue;
    ++members[from].sent;
    if (!problem.is_better(offer.score, members[to].standing.best.score)) continue;
    members[to].adopt(offer);
    ++members[to].adopted;
  }
}

}  // namespace tabusa
