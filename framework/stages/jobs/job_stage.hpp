#pragma once

#include <atomic>
#include <deque>
#include <map>

#include "stages/jobs/worker.hpp"

namespace tabusa {

// A stage that asks for batches of jobs and is told their results; see abi/stage.h. This class runs
// the jobs, and keeps the best solution and the count of steps.
//
// A batch of one job is advanced slice by slice, as if the job were the stage itself. The jobs of a
// larger batch run in parallel. Each gets its number and its quota of steps before any starts, and
// the results are recorded in order of number, so it does not matter which thread ran which.
class JobStage : public Stage {
 public:
  void adopt(const Priced& offer) final;
  Best best() const final;
  Steps effort() const final;
  void gather(Alternatives& into) const final;
  void for_each_child(const VisitChild& visit) final;

 protected:
  JobStage(const Setting& setting, const Assembly& assembly);
  // A subclass's constructor passes the child stages and operators that the handles 1, 2, ... stand
  // for. The settings must outlive the stage.
  void set_parts(std::vector<Handled> parts);
  std::span<const Handled> parts() const { return parts_; }

  virtual void start_over(const tabusa_stage_state& state) = 0;
  // Calls `add_job` or `finish_after_batch`.
  virtual void ask(const tabusa_stage_state& state) = 0;
  virtual void tell(const tabusa_stage_state& state, std::span<const StageJob> jobs) = 0;
  virtual void adopted(const tabusa_stage_state& /*state*/) {}
  // Saves or restores the subclass's own state; before a restore, `start_over` is called. Returns
  // false if it has none to give. It is then not told of the batch under way, and starts over
  // again.
  virtual bool transfer_method(Archive& archive) = 0;

  // The caller must have checked `order`: its handles name parts of the right kinds, and its
  // solutions are valid.
  const StageJob& add_job(const tabusa_job& order);
  void finish_after_batch() { is_last_batch_ = true; }
  std::span<const StageJob> batch() const { return std::span(jobs_).first(asked_); }
  // Whether a job has entered this copy of this child since the stage was entered.
  bool is_under_way(std::int32_t child, std::int32_t copy) const;

 private:
  struct Copy {
    std::unique_ptr<Stage> stage;
    bool is_under_way = false;
  };

  void begin(const Priced* start) final;
  bool work(const Slice& slice) final;
  bool step_through_batch(const Slice& slice);
  void ask_for_batch();
  void end_batch();
  void make_do_without_jobs();
  const tabusa_stage_state& state();
  // Pauses and progress use the time at which a Stopwatch::Scope last began or ended, which happens
  // whenever a child runs. This refreshes that time when no child runs.
  void look_at_clock() { const Stopwatch::Scope now(&stopwatch()); }

  bool run_alone(const Slice& slice);
  bool run_wave(const Slice& slice);
  void plan_wave(Steps horizon);
  void work_on_wave(Worker& worker, TimePoint pause);
  bool is_cut_short() const;

  void transfer_state(Archive& archive) final;
  void transfer_copies(Archive& archive);
  void transfer_running_job(Archive& archive, Worker& worker, StageJob*& running);
  void add_workers(std::size_t count);

  Stage& stage_of(Copy& copy, std::int32_t child);
  void launch(StageJob& job, Worker& worker);
  bool make_solution(StageJob& job, Worker& worker);
  void launch_copy(StageJob& job, const Priced* start);
  Entry entry_of(const StageJob& job, const Priced* start) const;
  bool proceed(StageJob& job, const Slice& slice);
  void collect(StageJob& job);
  void take_in(StageJob& job);

  Assembly assembly_;
  bool finishes_;
  std::vector<Handled> parts_;
  std::deque<Worker> workers_;
  // By the child's handle and the copy's number.
  std::map<std::pair<std::int32_t, std::int32_t>, Copy> copies_;

  // The batch is the first `asked_` jobs. Those before `taken_` are done, and those from there to
  // `wave_end_` are running. A wave is the jobs that are started together: the whole batch, unless
  // fewer steps are left than it has jobs.
  std::vector<StageJob> jobs_;
  std::size_t asked_ = 0, taken_ = 0, wave_end_ = 0;
  std::atomic<std::size_t> handed_out_ = 0;
  std::atomic<bool> hit_target_ = false;
  bool is_last_batch_ = false;
  // The subclass has lost its state in a checkpoint, and has not yet started over.
  bool has_forgotten_ = false;
  // The job of a batch of one while its child stage is running; otherwise null.
  StageJob* alone_ = nullptr;

  // The best solution and the totals of the jobs that are done.
  Priced best_;
  Steps best_step_ = 0, done_steps_ = 0, done_effort_ = 0;
  StopReason last_reason_ = StopReason::exhausted;
  tabusa_stage_state state_{};
};

}  // namespace tabusa
