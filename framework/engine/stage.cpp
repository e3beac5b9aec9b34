#include "engine/stage.hpp"

#include <fmt/format.h>

#include <cmath>

#include "host/error.hpp"

namespace tabusa {

std::unique_ptr<Stage> Assembly::build(const Setting& stage) const {
  constexpr std::size_t most = 50'000;
  if (++built > most) {
    throw InputError(
        fmt::format("{}: with all their copies, the recipe has more than {} stages; nest fewer "
                    "portfolios and populations",
                    stage.where, most));
  }
  return builder(stage, *this);
}

Stage::Stage(const Setting& setting, const Assembly& assembly)
    : Stage(Limits::from(setting["stop"], assembly.job.problem), setting.stage_number, assembly) {}

Stage::Stage(const Limits& limits, int number, const Assembly& assembly)
    : problem_(assembly.job.problem),
      journal_(assembly.journal),
      member_(assembly.member.empty() ? assembly.job.recipe.name : assembly.member),
      limits_(limits),
      number_(number),
      stop_{assembly.job.stop_flag()},
      alternatives_(problem_, assembly.job.keep) {}

void Stage::enter(const Entry& entry) {
  const Stopwatch::Scope timing(&stopwatch_);
  if (std::exchange(is_entered_, true)) earlier_effort_ += effort();
  ++runs_;
  entered_ = Stopwatch::last_switch();
  seed_ = entry.seed;
  budget_ = entry.budget.narrowed(limits_, entered_);
  stop_.deadline = budget_.deadline;
  steps_ = 0;
  steps_before_ = entry.steps_before;
  stall_mark_ = stall_ = std::min(limits_.stall, entry.stall);
  first_progress_ = entry.progress;
  reason_.reset();
  short_of_target_ = {};
  alternatives_.clear(entry.bar);
  if (entry.start != nullptr) alternatives_.offer(entry.start->solution, entry.start->score);
  begin(entry.start);
}

bool Stage::advance(const Slice& slice) {
  const Stopwatch::Scope timing(&stopwatch_);
  const Steps wanted = std::min(slice.until, slice.horizon);
  while (!finished()) {
    const Slice part{std::min({wanted, stall_mark_, budget_.steps}),
                     std::min(slice.horizon, stall_mark_), slice.pause, slice.latest_pause};
    try {
      if (!work(part) && !finished()) return false;
    } catch (const Stopped&) {
      finish(stop_.interrupted() ? StopReason::interrupted : StopReason::time);
    }
    if (!finished()) mind_step_limits();
    if (steps_ >= wanted) break;
  }
  return true;
}

void Stage::transfer(Archive& archive) {
  archive(seed_, budget_, entered_, steps_, steps_before_, stall_, stall_mark_, first_progress_,
          reason_, alternatives_);
  transfer_state(archive);
  if (!archive.restores()) return;
  // This comes last, so that a tracker does not give up while it is rebuilt.
  stop_.deadline = budget_.deadline;
  is_entered_ = true;
  earlier_effort_ = -effort();
}

std::optional<StageResult> Stage::account(bool with_figures) {
  if (!is_entered_) return std::nullopt;
  return StageResult{.runs = runs_,
                     .steps = earlier_effort_ + effort(),
                     .seconds = stopwatch_.seconds(),
                     .improvements = improvements_,
                     .figures = with_figures ? figures() : std::vector<Figure>()};
}

void Stage::mind_step_limits() {
  if (steps_ >= budget_.steps) {
    finish(StopReason::steps);
  } else if (steps_ >= stall_mark_) {
    stall_mark_ = plus(best().step, stall_);
    if (steps_ >= stall_mark_) finish(StopReason::stall);
  }
}

bool Stage::reaches_target(const Solution& solution, const Score& running) const {
  const Cost target = budget_.target, drift = problem_.tolerance();
  if (target == -infinity || !running.is_feasible()) return false;
  if (problem_.capping().is_true(running.cost) &&
      (drift == 0 || std::abs(running.cost - target) > drift))
    return running.cost <= target;
  return problem_.is_valid(solution) && problem_.true_score(solution).reaches(target);
}

bool Stage::best_reaches_target() const {
  if (budget_.target == -infinity) return false;
  const Best now = best();
  if (now.solution == nullptr || now.score == short_of_target_) return false;
  if (reaches_target(*now.solution, now.score)) return true;
  short_of_target_ = now.score;
  return false;
}

void Stage::finish(StopReason reason) {
  reason_ =
      reason != StopReason::interrupted && best_reaches_target() ? StopReason::target : reason;
}

bool Stage::finish_if_due() {
  if (stop_.interrupted()) {
    finish(StopReason::interrupted);
  } else if (best_reaches_target()) {
    finish(StopReason::target);
  } else if (stop_.due()) {
    finish(StopReason::time);
  }
  return finished();
}

bool Stage::finish_if_spent() {
  if (!finish_if_due() && steps_ >= budget_.steps) finish(StopReason::steps);
  return finished();
}

bool Stage::has_one_solution() const { return problem_.encoding().has_one_solution(); }

double Stage::progress(Steps steps, TimePoint now) const {
  double used = 0;
  if (budget_.steps != unlimited)
    used = static_cast<double>(steps) / static_cast<double>(std::max<Steps>(budget_.steps, 1));
  if (budget_.clocked) {
    used = now >= budget_.deadline
               ? 1
               : std::max(used, seconds_between(entered_, now) / budget_.whole_seconds);
  }
  return std::min(first_progress_ + (1 - first_progress_) * used, 1.0);
}

}  // namespace tabusa
