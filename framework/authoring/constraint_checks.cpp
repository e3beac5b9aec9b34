#include "authoring/constraint_checks.hpp"

#include "authoring/walker.hpp"

namespace tabusa::checking {
namespace {

// Calls `look` along some descents, which get to feasible solutions more often than chance does.
void descend(const Trial& trial, const std::function<void(const Solution&, const Score&)>& look) {
  constexpr int descents = 3, tries = 300;
  Walker walker(trial, trial.usual_neighbourhood());
  for (int descent = 0; descent < descents; ++descent) {
    walker.begin(descent);
    Score score = trial.problem.score(walker.solution());
    look(walker.solution(), score);
    for (int tried = 0; tried < tries; ++tried) {
      for (const Move& move : walker.random_moves(1)) {
        const Score next = trial.problem.score(walker.after(move));
        if (!(next < score)) continue;
        walker.make(move);
        look(walker.solution(), score = next);
      }
    }
  }
}

}  // namespace

void check_validity(const Trial& trial) {
  const Problem& problem = trial.problem;
  if (problem.encoding().type() != Encoding::Type::own) throw NotOffered();
  if (!problem.can_validate()) {
    throw InputError(
        "it has an encoding of its own and no `is_valid` (in C++, `is_valid_solution`), so a wrong "
        "solution file can crash it");
  }
  Random random(0);
  for (int tried = 0; tried < 20 && problem.size() > 0; ++tried) {
    Solution solution = trial.random_solution(random);
    require(problem.is_valid(solution), "it calls a constructor's solution invalid");
    for (const std::int32_t value : {-1, problem.size(), 1 << 24, INT32_MAX, INT32_MIN}) {
      Solution damaged = solution;
      damaged[random.below(damaged.size())] = value;
      if (problem.is_valid(damaged)) problem.score(damaged);
    }
  }
}

void check_constraints(const Trial& trial) {
  const Problem& problem = trial.problem;
  const Constraints& constraints = problem.constraints();
  if (!constraints.exist()) throw NotOffered();
  const bool penalty_in_cost = constraints.weight_count() == 0;
  Cost dearest_feasible = -infinity, cheapest_infeasible = infinity;
  const auto note = [&](const Score& score) {
    if (score.is_feasible()) {
      dearest_feasible = std::max(dearest_feasible, score.cost);
    } else {
      cheapest_infeasible = std::min(cheapest_infeasible, score.cost);
    }
  };
  descend(trial, [&](const Solution& solution, const Score& score) {
    require(problem.score(solution) == score, "one solution gets different violations");
    require(constraints.broken_by(solution).empty() == score.is_feasible(),
            "it names a broken constraint of a solution whose violation is 0");
    Solution repaired = solution;
    problem.repair(repaired);
    const Score after = problem.score(repaired);
    require(after.violation <= (penalty_in_cost ? 0 : score.violation),
            "`repair` takes the violation from {} to {}", score.violation, after.violation);
    note(score);
    note(after);
  });
  require(!penalty_in_cost || dearest_feasible <= cheapest_infeasible,
          "it says that its cost holds the penalty, but a feasible solution costs {} and an "
          "infeasible one {}",
          dearest_feasible, cheapest_infeasible);
}

void check_bound(const Trial& trial) {
  const Problem& problem = trial.problem;
  if (problem.bound() == -infinity) throw NotOffered();
  descend(trial, [&](const Solution& /*solution*/, const Score& score) {
    require(!score.is_feasible() || score.cost >= problem.bound() - problem.tolerance(),
            "its bound is {}, but a feasible solution costs {}", problem.bound(), score.cost);
  });
}

}  // namespace tabusa::checking
