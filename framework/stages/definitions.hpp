// Each kind of stage, with its parameter table, is defined in the file of its name.
#pragma once

#include "engine/stage.hpp"

namespace tabusa {

StageDefinition search_stage();
StageDefinition sequence_stage();
StageDefinition iterate_stage();
StageDefinition choose_stage();
StageDefinition population_stage();
StageDefinition portfolio_stage();

std::span<const StageDefinition> stage_definitions();

template <class KindOfStage>
std::unique_ptr<Stage> build_stage(const Setting& setting, const Assembly& assembly) {
  return std::make_unique<KindOfStage>(setting, assembly);
}

}  // namespace tabusa
