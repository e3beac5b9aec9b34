#include "engine/job.hpp"

#include <fmt/format.h>

#include <array>

#include "engine/agreement.hpp"
#include "engine/driver.hpp"
#include "engine/true_costs.hpp"
#include "host/error.hpp"

namespace tabusa {
namespace {

// Puts the best solution in the result, after the problem has validated it and recomputed its cost.
void take_best(const Best& best, const Job& job, Result& result) {
  if (best.solution == nullptr) return;
  try {
    if (!job.problem.is_valid(*best.solution)) {
      throw PluginError(
          "a neighbourhood has made the solution invalid; run again with --check to see which");
    }
    const Score score = job.problem.score(*best.solution);
    result.cost = score.cost;
    result.violation = score.violation;
    result.solution = job.problem.with_lowest_values(*best.solution);
    job.problem.require_agreement(best.score, score);
    if (score.is_feasible() && score.cost < job.problem.bound() - job.problem.tolerance()) {
      job.problem.binding().blame(fmt::format("gave the bound {}, but a feasible solution costs {}",
                                              job.problem.for_user(job.problem.bound()),
                                              job.problem.for_user(score.cost)));
    }
  } catch (const Stopped&) {
    // The user has interrupted, and the problem is too slow to confirm anything.
    result.cost = best.score.cost;
    result.violation = best.score.violation;
    result.solution = *best.solution;
  } catch (const PluginError& error) {
    result.failures.push_back({job.recipe.name, error.what()});
  }
}

// The best comes first, and infeasible solutions are no alternative to a feasible one.
void take_alternatives(const Alternatives& seen, const Job& job, Result& result) try {
  if (!result.score().exists()) return;
  Alternatives chosen(job.problem, job.keep);
  chosen.clear();
  chosen.offer(result.solution, result.score());
  for (const Priced& other : seen.kept()) {
    if (!job.problem.is_valid(other.solution)) continue;
    // Within the tolerance, rounding may put one just below the best.
    const Score score = std::max(job.problem.score(other.solution), result.score());
    if (score.is_feasible() == result.score().is_feasible())
      chosen.offer(job.problem.with_lowest_values(other.solution), score);
  }
  result.solutions = chosen.kept();
  result.solutions.resize(std::min(result.solutions.size(), job.keep.count));
} catch (const Stopped&) {
  result.solutions = {{result.solution, result.score()}};
}

void take_improvements(const Journal& journal, const Best& best, const Job& job, Result& result) {
  // Work that was cut off may have noted a cost that never reached the result.
  for (const Improvement& improvement : journal.improvements()) {
    if (improvement.score < best.score) break;
    result.improvements.push_back(improvement);
    result.seconds_to_best = improvement.seconds;
  }
  if (!result.improvements.empty() && result.improvements.back().score == best.score) {
    result.improvements.back().score.cost =
        std::min(result.cost, best.score.cost + job.problem.tolerance());
  }
}

Result drive(Driver& driver, const Job& job) {
  Journal& journal = driver.journal();
  Result result;
  Best best;
  try {
    result.stop = driver.run();
    best = driver.root().best();
  } catch (const PluginError& error) {
    journal.note_failure(job.recipe.name, error.what());
    best = driver.root().best();
    if (journal.kept_score() < best.score) best = {&journal.kept_solution(), journal.kept_score()};
  }
  if (job.halt != nullptr && job.interrupt != nullptr && *job.interrupt) *job.halt = true;
  const Accounts accounts = driver.accounts();
  result.stages = accounts.list(job.recipe.pipeline);
  if (job.peers != nullptr) journal.merge_with(*job.peers);
  result.failures = journal.failures();
  take_best(best, job, result);
  if (result.stop == StopReason::target &&
      result.score().reaches(job.problem.bound() + job.problem.tolerance()))
    result.stop = StopReason::optimal;
  if (job.keep.count > 0) take_alternatives(driver.alternatives(), job, result);

  result.steps = driver.effort();
  result.members = driver.root().members();
  if (result.members.empty())
    result.members.push_back({job.recipe.name, result.cost, result.steps, 0, 0, result.violation});
  take_improvements(journal, best, job, result);
  restore_true_costs(job.problem, result);
  result.seconds = driver.seconds();
  driver.save_result(result, accounts);
  return result;
}

}  // namespace

std::string_view to_string(StopReason reason) {
  constexpr std::array names{"time",      "steps",       "stall",  "target",
                             "exhausted", "interrupted", "failed", "optimal"};
  return names.at(static_cast<std::size_t>(reason));
}

Result run_job(const Job& job, RootBuilder build_root, StageBuilder builder) {
  Driver driver(job, build_root, builder);
  std::optional<Result> result = driver.earlier_result();
  if (!result) result = drive(driver, job);
  Observations{.job_is_over = true}.of_any(job.bystanders);
  return std::move(*result);
}

}  // namespace tabusa
