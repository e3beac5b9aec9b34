// Turns a recipe's checked tree into stages.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "engine/job.hpp"
#include "engine/journal.hpp"

namespace tabusa {

class Stage;
struct Assembly;

struct StageDefinition {
  StageType type;
  std::unique_ptr<Stage> (*build)(const Setting& setting, const Assembly& assembly);
};

// What a stage is built with.
struct Assembly {
  const Job& job;
  std::span<const StageDefinition> definitions;
  Journal& journal;
  // How many stages the whole run has so far.
  std::size_t& built;
  // The portfolio members around it, outermost first: "race/annealing#2". Empty outside any.
  std::string member = {};
  // The processes to spread over; null for all but the outermost stage.
  Peers* peers = nullptr;

  std::unique_ptr<Stage> build(const Setting& stage) const;
  // For the stages inside this one.
  Assembly inside() const { return {job, definitions, journal, built, member}; }
};

}  // namespace tabusa
