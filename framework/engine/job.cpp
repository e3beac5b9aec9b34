#include "engine/job.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <exception>
#include <utility>

#include "engine/accounts.hpp"
#include "engine/message.hpp"
#include "engine/stage.hpp"
#include "engine/true_costs.hpp"
#include "host/error.hpp"

namespace tabusa {
namespace {

constexpr double seconds_between_reports = 0.1;

// Builds the outermost stage. If any process cannot, all throw the first one's error.
std::unique_ptr<Stage> assemble(const Assembly& assembly) {
  if (assembly.peers == nullptr) return assembly.build(assembly.job.recipe.pipeline);
  std::unique_ptr<Stage> root;
  MessageWriter write;
  try {
    root = assembly.build(assembly.job.recipe.pipeline);
  } catch (const std::exception& error) {
    write(dynamic_cast<const InputError*>(&error) != nullptr, std::string(error.what()));
  }
  for (const std::string& bytes : assembly.peers->exchange(write.bytes())) {
    if (bytes.empty()) continue;
    bool is_input_error = false;
    std::string message;
    MessageReader{bytes}(is_input_error, message);
    if (is_input_error) throw InputError(message);
    throw PluginError(message);
  }
  return root;
}

// A feasible solution that costs no more than this is optimal.
Cost optimal_up_to(const Problem& problem) { return problem.bound() + problem.tolerance(); }

Score shown_score(const Journal& journal, const Problem& problem) {
  const Score kept = journal.kept_score();
  if (problem.capping().is_true(kept.cost) || !kept.exists() ||
      !problem.is_valid(journal.kept_solution()))
    return kept;
  return problem.true_score(journal.kept_solution());
}

// The stage's steps, summed over all the times that it was entered.
Steps steps_of(Stage& root) { return root.account(false).steps; }

void run_to_end(Stage& root, const Entry& entry, const Job& job, Journal& journal) {
  root.enter(entry);
  while (true) {
    root.advance({unlimited, unlimited, later_by(Clock::now(), seconds_between_reports)});
    if (root.finished()) return;
    if (job.on_progress) {
      job.on_progress({seconds_between(job.started, Clock::now()), steps_of(root),
                       shown_score(journal, job.problem), journal.kept_solution()});
    }
  }
}

// Implements `may_end_early`. Schedules are spread over the time limit, so stopping one long search
// early would catch it half cooled. Instead, complete searches run in rounds of doubling length.
// The first is about as long as the default recipe needs to solve a hard QAP of this size.
StopReason run_in_rounds(Stage& root, Entry entry, Limits limits, const Job& job,
                         Journal& journal) {
  const double size = job.problem.size(), whole_seconds = limits.seconds;
  double seconds = std::max(std::pow(size / 40, 3), 0.02);
  // The processes' clocks differ, so this adds up the rounds' planned lengths and not measured
  // time.
  double used = 0;
  Priced best;
  for (std::uint64_t round = 1; used + 3 * seconds <= whole_seconds; ++round) {
    Entry part = entry;
    limits.seconds = seconds;
    part.budget = entry.budget.narrowed(limits, Clock::now());
    run_to_end(root, part, job, journal);
    if (root.reason() != StopReason::time) return root.reason();
    const Best found = root.best();
    if (found.solution == nullptr) break;
    // On a slow problem, a short round takes too few steps to show that the search has stalled.
    const bool is_telling = static_cast<double>(root.effort()) >= 10 * size * size;
    if (is_telling && found.score.is_feasible() && !job.problem.is_better(found.score, best.score))
      return StopReason::stall;
    best = {*found.solution, found.score};
    entry.start = &best;
    entry.seed = derive_seed(job.seed, Stream::child, round);
    entry.steps_before = steps_of(root);
    used += std::exchange(seconds, 2 * seconds);
  }
  if (used > 0) {
    limits.seconds = whole_seconds - used;
    entry.budget = entry.budget.narrowed(limits, Clock::now());
  }
  run_to_end(root, entry, job, journal);
  return root.reason();
}

StopReason drive(Stage& root, const Job& job, Journal& journal) {
  Limits limits = Limits::from(job.recipe.stop, job.problem);
  limits.target = std::max(limits.target, optimal_up_to(job.problem));
  std::optional<Priced> start;
  if (job.start) {
    start = Priced{*job.start};
    job.problem.repair(start->solution);
    start->score = job.problem.score(start->solution);
    journal.keep_solution(start->score, start->solution);
  }
  const Entry entry{start ? &*start : nullptr, job.seed, Budget().narrowed(limits, job.started), 0,
                    limits.stall};
  if (job.may_end_early && entry.budget.clocked)
    return run_in_rounds(root, entry, limits, job, journal);
  run_to_end(root, entry, job, journal);
  return root.reason();
}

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
void take_alternatives(const Stage& root, const Job& job, Result& result) try {
  Alternatives seen(job.problem, job.keep);
  seen.clear();
  root.gather(seen);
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

}  // namespace

std::string_view to_string(StopReason reason) {
  constexpr std::array names{"time",      "steps",       "stall",  "target",
                             "exhausted", "interrupted", "failed", "optimal"};
  return names.at(static_cast<std::size_t>(reason));
}

Result run_job(const Job& job, StageBuilder builder) {
  Journal journal(job.started);
  std::atomic<std::size_t> built = 0;
  const std::unique_ptr<Stage> root = assemble({job, builder, journal, built, "", job.peers});

  Result result;
  Best best;
  try {
    result.stop = drive(*root, job, journal);
    best = root->best();
  } catch (const PluginError& error) {
    journal.note_failure(job.recipe.name, error.what());
    best = root->best();
    if (journal.kept_score() < best.score) best = {&journal.kept_solution(), journal.kept_score()};
  }
  result.stages = account_for(*root, job);
  if (job.peers != nullptr) journal.merge_with(*job.peers);

  result.failures = journal.failures();
  take_best(best, job, result);
  if (result.stop == StopReason::target && result.score().reaches(optimal_up_to(job.problem)))
    result.stop = StopReason::optimal;
  if (job.keep.count > 0) take_alternatives(*root, job, result);
  result.steps = steps_of(*root);
  result.members = root->members();
  if (result.members.empty())
    result.members.push_back({job.recipe.name, result.cost, result.steps, 0, 0, result.violation});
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
  restore_true_costs(job.problem, result);
  result.seconds = seconds_between(job.started, Clock::now());
  return result;
}

}  // namespace tabusa
