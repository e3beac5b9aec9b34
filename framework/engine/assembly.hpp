// Turns a recipe's checked tree into stages.
#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "engine/job.hpp"
#include "engine/journal.hpp"

namespace tabusa {

// What a stage is built with. A stage may keep a copy, and build more children while it runs.
struct Assembly {
  const Job& job;
  StageBuilder builder;
  Journal& journal;
  // How many stages the whole run has so far.
  std::atomic<std::size_t>& built;
  // The portfolio members around it, outermost first: "race/annealing#2". Empty outside any.
  std::string member = {};
  // The processes to spread over; null for all but the outermost stage.
  Peers* peers = nullptr;
  // Runs the tasks of this stage and those inside it.
  Executor* executor = &job.executor;

  // The setting must outlive the stage.
  std::unique_ptr<Stage> build(const Setting& stage) const;
  // The assembly with which a stage builds its children.
  Assembly inside() const { return {job, builder, journal, built, member, nullptr, executor}; }
};

}  // namespace tabusa
