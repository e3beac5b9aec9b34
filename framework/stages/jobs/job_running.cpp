// Runs one job: builds its starting solution, runs its child stage, and records its result.

#include "stages/jobs/job_stage.hpp"

namespace tabusa {
namespace {

Limits limits_of(const tabusa_job& order) {
  Limits limits;
  if (order.steps != 0)
    limits.steps = static_cast<Steps>(std::min<std::uint64_t>(order.steps, unlimited));
  if (order.share != 0) limits.share = order.share;
  return limits;
}

void copy_into(Priced& target, const Best& source) {
  target.solution = *source.solution;
  target.score = source.score;
}

}  // namespace

// Starts a job. One that has no child stage is complete when this returns.
void JobStage::launch(StageJob& job, Worker& worker) {
  const tabusa_job& order = job.order;
  job.child = nullptr;
  job.steps_before = job.effort_before = job.best_step = job.steps = job.effort = 0;
  job.until = unlimited;
  job.pause = never;
  job.scale = 0;
  job.alternatives.clear(alternatives().bar());
  const Priced* start = make_solution(job, worker) ? &job.start : nullptr;
  if (order.stage == 0) {
    job.found = job.current = job.start;
    job.reason = StopReason::exhausted;
    job.alternatives.offer(job.found.solution, job.found.score);
    look_at_clock();
    return;
  }
  if (order.copy != 0) {
    launch_copy(job, start);
  } else {
    Entry entry = entry_of(job, start);
    if (order.steps != 0 || order.share != 0)
      entry.budget = entry.budget.narrowed(limits_of(order), Clock::now());
    job.child = &worker.child(order.stage);
    worker.last_job(order.stage) = static_cast<std::int64_t>(job.number);
    job.child->enter(entry);
  }
  job.child->hold_temperature(order.temperature);
}

// Builds the job's starting solution. Returns false if the child stage is to construct its own.
bool JobStage::make_solution(StageJob& job, Worker& worker) {
  const tabusa_job& order = job.order;
  Priced& made = job.start;
  if (order.constructor != 0 || !job.has_start) {
    if (order.constructor == 0 && order.perturbation == 0 && order.stage != 0) return false;
    worker.constructor(order.constructor)(made.solution, seed_for(Stream::construct, job.number),
                                          order.stalled);
  } else if (order.crossover != 0) {
    std::swap(worker.scratch, made.solution);
    worker.crossover(order.crossover)(made.solution, seed_for(Stream::cross, job.number),
                                      order.stalled, worker.scratch, job.mate);
  } else if (order.perturbation == 0) {
    if (made.score.exists()) return true;
    problem().repair(made.solution);
  }
  if (order.perturbation != 0) {
    worker.perturbation(order.perturbation)(made.solution, seed_for(Stream::perturb, job.number),
                                            order.stalled);
  }
  made.score = problem().score(made.solution);
  return true;
}

Stage& JobStage::stage_of(Copy& copy, std::int32_t child) {
  if (copy.stage == nullptr) copy.stage = assembly_.build(*parts_[child - 1].setting);
  return *copy.stage;
}

void JobStage::launch_copy(StageJob& job, const Priced* start) {
  Copy& copy = copies_.at({job.order.stage, job.order.copy});
  Stage& child = stage_of(copy, job.order.stage);
  if (job.order.resume == 0) {
    child.enter(entry_of(job, start));
    copy.is_under_way = true;
  } else if (start != nullptr && !child.finished() && is_better(start->score, child.best().score)) {
    child.adopt(*start);
  }
  job.child = &child;
  job.steps_before = child.steps();
  job.effort_before = child.effort();
  Budget open = budget();
  open.steps = job.quota;
  open.deadline = never;
  const Budget allowed = open.narrowed(limits_of(job.order), Clock::now());
  job.until = plus(job.steps_before, allowed.steps);
  job.pause = allowed.deadline;
}

Entry JobStage::entry_of(const StageJob& job, const Priced* start) const {
  Entry entry = entry_for(start, job.number, done_steps_);
  entry.budget.steps = job.quota;
  return entry;
}

// As Stage::advance, with the slice's steps counted from the start of the job.
bool JobStage::proceed(StageJob& job, const Slice& slice) {
  // A copy is kept from job to job, so its own budget may reach beyond this job's quota.
  const Steps horizon = job.order.copy != 0 ? std::min(slice.horizon, job.quota) : slice.horizon;
  return job.child->advance({std::min(plus(job.steps_before, slice.until), job.until),
                             plus(job.steps_before, horizon), std::min(slice.pause, job.pause)});
}

void JobStage::collect(StageJob& job) {
  const Stage& child = *job.child;
  job.steps = child.steps() - job.steps_before;
  job.effort = child.effort() - job.effort_before;
  job.reason = child.finished() ? std::optional(child.reason()) : std::nullopt;
  job.scale = job.order.temperature > 0 ? child.scale() : 0;
  job.found.score = {};
  const Best found = child.best();
  if (found.solution == nullptr) return;
  copy_into(job.found, found);
  copy_into(job.current, child.current());
  job.best_step = std::max<Steps>(found.step - job.steps_before, 0);
  child.gather(job.alternatives);
}

void JobStage::take_in(StageJob& job) {
  if (!job.found.score.exists()) return;
  // A solution that reaches the target counts as an improvement even if it gains less than the
  // tolerance.
  job.improved = is_better(job.found.score, best_.score) ||
                 (job.found.score.reaches(budget().target) && job.found.score < best_.score);
  if (job.improved) {
    best_ = job.found;
    best_step_ = done_steps_ + job.best_step;
    if (job.order.stage == 0) {
      note_score(best_.score, best_step_);
      journal().keep_solution(best_.score, best_.solution);
    }
  }
  alternatives().offer_all(job.alternatives.kept());
  // Every job counts as at least one step, so that a step limit always ends the stage.
  const Steps least = std::min<Steps>(job.quota, 1);
  job.steps = std::max(job.steps, least);
  done_steps_ += job.steps;
  done_effort_ += std::max(job.effort, least);
  set_steps(done_steps_);
  state_.stalled = job.improved || job.number == 0 ? 0 : state_.stalled + 1;
  ++state_.jobs;
  last_reason_ = job.reason.value_or(StopReason::exhausted);
}

}  // namespace tabusa
