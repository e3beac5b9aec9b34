// Each of the host's own stages, with its parameter table, is defined in the file of its name.
#pragma once

#include "engine/stage.hpp"

namespace tabusa {

struct StageDefinition {
  StageType type;
  StageBuilder build;
};

StageDefinition search_stage();
StageDefinition choose_stage();
StageDefinition portfolio_stage();

std::unique_ptr<Stage> build_search(const Setting& setting, const Assembly& assembly);
std::unique_ptr<Stage> build_plugin_stage(const Setting& setting, const Assembly& assembly);
// The host's own, or a plugin's.
std::unique_ptr<Stage> build_any_stage(const Setting& setting, const Assembly& assembly);

template <class KindOfStage>
std::unique_ptr<Stage> build_stage(const Setting& setting, const Assembly& assembly) {
  return std::make_unique<KindOfStage>(setting, assembly);
}

}  // namespace tabusa
