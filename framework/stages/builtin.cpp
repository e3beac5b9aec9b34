#include "stages/builtin.hpp"

#include <array>

#include "stages/definitions.hpp"
#include "stages/portfolio/plan.hpp"

namespace tabusa {
namespace {

std::span<const StageDefinition> stage_definitions() {
  static const std::array definitions{search_stage(), portfolio_stage(), choose_stage()};
  return definitions;
}

std::unique_ptr<Stage> build_root(const Assembly& assembly) {
  const std::int64_t count = island_count(assembly);
  return count > 1 ? build_islands(count, assembly) : assembly.build(assembly.job.recipe.pipeline);
}

}  // namespace

std::span<const StageType> builtin_stages() {
  static const std::vector<StageType> types = [] {
    std::vector<StageType> list;
    for (const StageDefinition& definition : stage_definitions()) list.push_back(definition.type);
    return list;
  }();
  return types;
}

std::unique_ptr<Stage> build_any_stage(const Setting& setting, const Assembly& assembly) {
  if (setting.component != nullptr) return build_plugin_stage(setting, assembly);
  for (const StageDefinition& definition : stage_definitions()) {
    if (definition.type.name == setting.text) return definition.build(setting, assembly);
  }
  throw std::logic_error("no stage is called " + setting.text);
}

bool spreads_over_ranks(const Recipe& recipe) {
  return recipe.pipeline.text == "portfolio" || has_island_per_thread(recipe) ||
         island_width(recipe) > 1;
}

Result solve(const Job& job) { return run_job(job, build_root, build_any_stage); }

}  // namespace tabusa
