#pragma once

#include <span>

#include "stages/jobs/stage_job.hpp"
#include "stages/operators.hpp"

namespace tabusa {

// What one thread needs to run a stage's jobs: its own object of each child and operator. Each is
// built when it is first used. Handles count from 1.
class alignas(cache_line) Worker {
 public:
  // All the arguments must outlive the worker.
  Worker(std::span<const Handled> parts, const Assembly& assembly, Surroundings surroundings)
      : parts_(parts), assembly_(assembly), surroundings_(surroundings), tools_(parts.size() + 1) {}

  // Builds every object now, so that a mistake in the recipe is reported before the search starts.
  void build_all() {
    for (std::int32_t handle = 1; handle <= std::ssize(parts_); ++handle) {
      const Kind kind = parts_[handle - 1].kind;
      if (kind == Kind::stage) child(handle);
      if (kind == Kind::constructor) constructor(handle);
      if (kind == Kind::crossover) crossover(handle);
      if (kind == Kind::perturbation) perturbation(handle);
    }
  }

  Stage& child(std::int32_t handle) {
    std::unique_ptr<Stage>& stage = tools_[handle].child;
    if (stage == nullptr) stage = assembly_.build(*parts_[handle - 1].setting);
    return *stage;
  }
  // The recipe's `start` stands in for the handle 0, and for a constructor that is unset.
  const Constructor& constructor(std::int32_t handle) {
    const bool is_set = handle != 0 && parts_[handle - 1].setting->is_set;
    return built(tools_[handle].constructor,
                 is_set ? *parts_[handle - 1].setting : assembly_.job.recipe.start);
  }
  const Crossover& crossover(std::int32_t handle) {
    return built(tools_[handle].crossover, *parts_[handle - 1].setting);
  }
  const Perturbation& perturbation(std::int32_t handle) {
    return built(tools_[handle].perturbation, *parts_[handle - 1].setting);
  }

  // Null unless it has been built.
  Stage* built_child(std::int32_t handle) const { return tools_[handle].child.get(); }
  // The number of the last job that it gave to this child since `start_over`, or -1.
  std::int64_t& last_job(std::int32_t handle) { return tools_[handle].last_job; }

  void start_over() {
    job = nullptr;
    for (Tool& tool : tools_) tool.last_job = -1;
  }

  // The job that it has under way, if any.
  StageJob* job = nullptr;
  Solution scratch;

 private:
  // The object for one handle. At most one of the four pointers is set.
  struct Tool {
    std::unique_ptr<Stage> child;
    std::unique_ptr<Constructor> constructor;
    std::unique_ptr<Crossover> crossover;
    std::unique_ptr<Perturbation> perturbation;
    std::int64_t last_job = -1;
  };

  template <class Operator>
  const Operator& built(std::unique_ptr<Operator>& slot, const Setting& setting) {
    if (slot == nullptr)
      slot = std::make_unique<Operator>(setting, assembly_.job.problem, surroundings_);
    return *slot;
  }

  std::span<const Handled> parts_;
  const Assembly& assembly_;
  Surroundings surroundings_;
  std::vector<Tool> tools_;
};

}  // namespace tabusa
