// Who is dropped between the rounds of a race, and who is copied.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <tuple>

#include "stages/portfolio/member.hpp"

namespace tabusa {

// The member gives up its role for the leader's, and will start from the leader's best solution.
inline void become_copy(Member& member, Member& leader, std::int64_t round) {
  member.role().past = member.result_of(member.role());
  member.role().past.dropped = round;
  const Entrant* entrant = leader.role().entrant;
  const std::size_t index =
      std::ranges::find(member.roles, entrant, &Role::entrant) - member.roles.begin();
  if (index == member.roles.size()) {
    member.roles.push_back(
        {entrant, {entrant->name + " (for " + member.roles.front().past.name + ")"}});
  }
  member.take_role(index);
  member.standing.best = leader.standing.best;
  member.steps_before = member.standing.steps = member.standing.best_step = leader.standing.steps;
  ++member.drops;
  ++member.adopted;
  ++leader.sent;
}

// The leaders are the best members: the fraction `keep` of them, rounded up. Every other member
// that is strictly worse is replaced by a copy of a leader that is still running; the leaders are
// used in turn, best first. Only standings are read, so every process makes the same decision.
// `before_drop` is called with each dropped member's index while it still has its old role.
template <class BeforeDrop>
void race(std::span<Member> members, double keep, std::int64_t round, const Problem& problem,
          BeforeDrop before_drop) {
  std::vector<std::size_t> ranking(members.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  std::ranges::stable_sort(ranking, {}, [&](std::size_t index) {
    return std::tuple(members[index].standing.best.score, members[index].standing.best_step);
  });
  const auto kept =
      static_cast<std::size_t>(std::ceil(keep * static_cast<double>(members.size()) - 1e-9));
  const auto first_behind =
      ranking.begin() + std::clamp<std::ptrdiff_t>(kept, 1, std::ssize(ranking));
  std::vector<std::size_t> leaders(ranking.begin(), first_behind);
  std::erase_if(leaders, [&](std::size_t index) { return members[index].standing.finished(); });
  if (leaders.empty()) return;
  std::size_t copies = 0;
  for (const std::size_t index : std::span(first_behind, ranking.end())) {
    Member& leader = members[leaders[copies % leaders.size()]];
    if (!problem.is_better(leader.standing.best.score, members[index].standing.best.score))
      continue;
    before_drop(index);
    become_copy(members[index], leader, round);
    ++copies;
  }
}

}  // namespace tabusa
