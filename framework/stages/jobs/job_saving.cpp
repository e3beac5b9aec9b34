// Saves and restores a stage with its batch. A child that is between two jobs has nothing to save.
#include "stages/jobs/job_stage.hpp"

namespace tabusa {

void JobStage::transfer_state(Archive& archive) {
  archive(best_, best_step_, done_steps_, done_effort_, last_reason_, state_, asked_, taken_,
          wave_end_, is_last_batch_, has_forgotten_);
  handed_out_ = archive.exchange(handed_out_.load());
  hit_target_ = archive.exchange(hit_target_.load());
  while (jobs_.size() < asked_) jobs_.emplace_back(Alternatives(problem(), assembly_.job.keep));
  for (StageJob& job : std::span(jobs_).first(asked_)) {
    archive(job);
    if (job.order.copy != 0) copies_.try_emplace({job.order.stage, job.order.copy});
  }
  transfer_copies(archive);
  transfer_running_job(archive, workers_.front(), alone_);
  const std::size_t count = archive.exchange(workers_.size());
  add_workers(count);
  for (std::size_t index = 0; index < count; ++index)
    transfer_running_job(archive, workers_[index], workers_[index].job);

  if (archive.restores()) start_over(state());
  const bool is_named = transfer_method(archive);
  has_forgotten_ |= archive.restores() && !is_named;
}

void JobStage::transfer_copies(Archive& archive) {
  struct Name {
    std::int32_t child, copy;
  };
  std::vector<Name> under_way;
  for (const auto& [name, copy] : copies_) {
    if (copy.is_under_way) under_way.push_back({name.first, name.second});
  }
  archive(under_way);
  for (const Name& name : under_way) {
    Copy& copy = copies_[{name.child, name.copy}];
    copy.is_under_way = true;
    archive(stage_of(copy, name.child));
  }
}

// `running` is null, or the job that this worker has under way.
void JobStage::transfer_running_job(Archive& archive, Worker& worker, StageJob*& running) {
  const std::ptrdiff_t index = archive.exchange(running != nullptr ? running - jobs_.data() : -1);
  if (index < 0) return;
  running = &jobs_.at(index);
  const tabusa_job& order = running->order;
  if (order.copy != 0) {
    running->child = copies_.at({order.stage, order.copy}).stage.get();
    return;
  }
  running->child = &worker.child(order.stage);
  worker.last_job(order.stage) = static_cast<std::int64_t>(running->number);
  archive(*running->child);
}

}  // namespace tabusa
