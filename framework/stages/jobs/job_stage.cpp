// The loop that asks for batches of jobs and runs them. job_running.cpp runs a single job.

#include "stages/jobs/job_stage.hpp"

#include "host/error.hpp"

namespace tabusa {

JobStage::JobStage(const Setting& setting, const Assembly& assembly)
    : Stage(setting, assembly),
      assembly_(assembly.inside()),
      finishes_((setting.traits & TABUSA_TRAIT_FINISHES) != 0) {}

void JobStage::set_parts(std::vector<Handled> parts) {
  parts_ = std::move(parts);
  workers_.emplace_back(parts_, assembly_, surroundings()).build_all();
}

void JobStage::adopt(const Priced& offer) {
  if (alone_ != nullptr) {
    alone_->child->adopt(offer);
  } else {
    best_ = offer;
    best_step_ = steps();
  }
  adopted(state());
}

// This is computed on demand and changes no state, so calling it cannot affect the result.
Best JobStage::best() const {
  const Best inner = alone_ != nullptr ? alone_->child->best() : Best();
  if (is_better(inner.score, best_.score))
    return {inner.solution, inner.score,
            done_steps_ + std::max<Steps>(inner.step - alone_->steps_before, 0)};
  return {best_.score.exists() ? &best_.solution : nullptr, best_.score, best_step_};
}

Steps JobStage::effort() const {
  return done_effort_ + (alone_ != nullptr ? alone_->child->effort() - alone_->effort_before : 0);
}

void JobStage::gather(Alternatives& into) const {
  Stage::gather(into);
  if (alone_ != nullptr) alone_->child->gather(into);
}

void JobStage::for_each_child(const VisitChild& visit) {
  for (std::int32_t handle = 1; handle <= std::ssize(parts_); ++handle) {
    std::int64_t latest = 0;
    for (Worker& worker : workers_) latest = std::max(latest, worker.last_job(handle));
    for (Worker& worker : workers_) {
      if (Stage* child = worker.built_child(handle))
        visit(*child, worker.last_job(handle) == latest);
    }
  }
  for (auto& [name, copy] : copies_) {
    if (copy.stage != nullptr) visit(*copy.stage, copy.is_under_way);
  }
}

const StageJob& JobStage::add_job(const tabusa_job& order) {
  if (asked_ == jobs_.size()) jobs_.emplace_back(Alternatives(problem(), assembly_.job.keep));
  StageJob& job = jobs_[asked_];
  job.number = state_.jobs + asked_++;
  job.order = order;
  job.order.start = job.order.mate = nullptr;
  job.has_start = order.start != nullptr;
  const bool is_best = job.has_start && order.start == best_.solution.data();
  job.start.score = is_best ? best_.score : Score();
  if (job.has_start) job.start.solution.assign(order.start, order.start + problem().size());
  if (order.mate != nullptr) job.mate.assign(order.mate, order.mate + problem().size());
  // The entry is made here because workers run in parallel and must not insert into the map.
  if (order.copy != 0) copies_.try_emplace({order.stage, order.copy});
  return job;
}

bool JobStage::is_under_way(std::int32_t child, std::int32_t copy) const {
  const auto found = copies_.find({child, copy});
  return found != copies_.end() && found->second.is_under_way;
}

const tabusa_stage_state& JobStage::state() {
  const Best found = best();
  state_.best = {found.solution != nullptr ? found.solution->data() : nullptr,
                 found.score.for_abi()};
  state_.steps = steps();
  state_.progress = progress(steps(), Stopwatch::last_switch());
  return state_;
}

void JobStage::begin(const Priced* start) {
  alone_ = nullptr;
  asked_ = taken_ = wave_end_ = 0;
  is_last_batch_ = has_forgotten_ = false;
  best_step_ = done_steps_ = done_effort_ = 0;
  last_reason_ = StopReason::exhausted;
  best_.score = {};
  if (start != nullptr) {
    best_ = *start;
    note_score(best_.score, 0);
  }
  for (Worker& worker : workers_) worker.start_over();
  for (auto& [name, copy] : copies_) copy.is_under_way = false;
  state_ = {};
  state_.struct_size = sizeof(state_);
  state_.tolerance = problem().tolerance();
  start_over(state());
}

bool JobStage::work(const Slice& slice) try {
  // The first job runs whatever the limits say, so that there is a solution.
  while (!best().score.exists() || alone_ != nullptr || wave_end_ > taken_ ||
         (!finish_if_due() && steps() < slice.until)) {
    if (!step_through_batch(slice)) return false;
    if (finished() || steps() >= slice.until) break;
    if (Stopwatch::last_switch() >= slice.pause) return false;
  }
  if (!best().score.exists()) make_do_without_jobs();
  return true;
} catch (const InputError& error) {
  // This comes from an object that was built in mid-run. As a PluginError, it ends the run without
  // losing the best solution.
  throw PluginError(error.what());
}

// Returns false if the slice's pause came first.
bool JobStage::step_through_batch(const Slice& slice) {
  if (asked_ == 0) ask_for_batch();
  if (asked_ == 0) {
    if (is_last_batch_) finish(last_reason_);
    look_at_clock();
    if (!finished()) finish_if_due();
    return true;
  }
  if (!(asked_ == 1 ? run_alone(slice) : run_wave(slice))) return false;
  if (alone_ == nullptr && !finish_if_spent() && taken_ == asked_) end_batch();
  return true;
}

void JobStage::ask_for_batch() {
  taken_ = wave_end_ = 0;
  if (std::exchange(has_forgotten_, false)) {
    state_.jobs = state_.stalled = 0;
    start_over(state());
  }
  ask(state());
  if (has_one_solution() && !finishes_) asked_ = std::min<std::size_t>(asked_, 1);
}

void JobStage::end_batch() {
  if (has_one_solution() && !finishes_) return finish(StopReason::exhausted);
  if (!has_forgotten_) tell(state(), batch());
  asked_ = 0;
  if (is_last_batch_) finish(last_reason_);
}

void JobStage::make_do_without_jobs() {
  workers_.front().constructor(0)(best_.solution, seed_for(Stream::construct), 0);
  best_.score = problem().score(best_.solution);
  note_score(best_.score, steps());
}

bool JobStage::run_alone(const Slice& slice) {
  StageJob& job = jobs_.front();
  if (alone_ == nullptr) {
    job.quota = minus(budget().steps, done_steps_);
    launch(job, workers_.front());
    if (job.child != nullptr) alone_ = &job;
  }
  if (alone_ != nullptr) {
    const Slice rest = slice.after(done_steps_);
    const bool arrived = proceed(job, rest);
    const Steps done = job.child->steps() - job.steps_before;
    set_steps(done_steps_ + done);
    if (!job.is_over()) return arrived;
    collect(job);
    alone_ = nullptr;
  }
  take_in(job);
  taken_ = wave_end_ = 1;
  return true;
}

bool JobStage::run_wave(const Slice& slice) {
  if (wave_end_ == taken_) plan_wave(slice.horizon);
  Executor& executor = *assembly_.executor;
  auto count = std::min<std::size_t>(executor.threads(), wave_end_ - taken_);
  add_workers(count);
  // A checkpoint from more threads may have left jobs with further workers.
  for (std::size_t index = count; index < workers_.size(); ++index) {
    if (workers_[index].job != nullptr) count = index + 1;
  }
  {
    const Stopwatch::Scope waiting(nullptr);
    const auto task = [&](std::size_t index) { work_on_wave(workers_[index], slice.pause); };
    // With std::cref, std::function does not allocate.
    executor.run(count, std::cref(task));
  }
  const bool all_idle =
      std::ranges::all_of(workers_, [](const Worker& worker) { return worker.job == nullptr; });
  if (!all_idle || (handed_out_ < wave_end_ && !is_cut_short())) return false;
  for (; taken_ < wave_end_; ++taken_) take_in(jobs_[taken_]);
  return true;
}

void JobStage::add_workers(std::size_t count) {
  while (workers_.size() < count) workers_.emplace_back(parts_, assembly_, surroundings());
}

void JobStage::plan_wave(Steps horizon) {
  const Steps left = minus(budget().steps, steps());
  const Steps near = minus(horizon, steps());
  const Steps count =
      std::max<Steps>(std::min({static_cast<Steps>(asked_ - taken_), left, near}), 1);
  const auto part_of = [&](Steps whole, Steps index) {
    return whole == unlimited ? unlimited : whole / count + (index < whole % count ? 1 : 0);
  };
  for (Steps index = 0; index < count; ++index) {
    StageJob& job = jobs_[taken_ + index];
    job.quota = part_of(left, index);
    job.horizon = part_of(near, index);
    job.found.score = {};
  }
  handed_out_ = taken_;
  wave_end_ = taken_ + count;
  hit_target_ = false;
}

// Whether to skip the jobs that have not started: once time is up or the run is interrupted, or
// once a job has reached the target under a time limit.
bool JobStage::is_cut_short() const {
  return stop_signal().due() || (hit_target_ && budget().clocked);
}

void JobStage::work_on_wave(Worker& worker, TimePoint pause) try {
  const Stopwatch::Scope working(&stopwatch());
  do {
    if (worker.job == nullptr) {
      const std::size_t index = handed_out_++;
      if (index >= wave_end_ || ((index > 0 || best_.score.exists()) && is_cut_short())) return;
      launch(jobs_[index], worker);
      worker.job = &jobs_[index];
    }
    StageJob& job = *worker.job;
    if (job.child != nullptr) {
      const bool arrived = proceed(job, {unlimited, job.horizon, pause});
      if (!arrived && !job.is_over() && !(hit_target_ && budget().clocked)) return;
      collect(job);
    }
    if (reaches_target(job.found.solution, job.found.score)) hit_target_ = true;
    worker.job = nullptr;
  } while (Stopwatch::last_switch() < pause);
} catch (const Stopped&) {
  // This job is abandoned. The results of the wave's other jobs still count.
  worker.job = nullptr;
} catch (const PluginError&) {
  // The wave's results will never be recorded, so save the failed child's best solution in the
  // journal.
  const Best found = worker.job != nullptr ? worker.job->child->best() : Best();
  if (found.solution != nullptr && problem().is_valid(*found.solution))
    journal().keep_solution(found.score, *found.solution);
  throw;
}

}  // namespace tabusa
