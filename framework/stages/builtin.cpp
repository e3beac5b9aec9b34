#include "stages/builtin.hpp"

#include <array>

#include "stages/definitions.hpp"

namespace tabusa {

std::span<const StageDefinition> stage_definitions() {
  static const std::array definitions{search_stage(),     sequence_stage(),  iterate_stage(),
                                      population_stage(), portfolio_stage(), choose_stage()};
  return definitions;
}

std::span<const StageType> builtin_stages() {
  static const std::vector<StageType> types = [] {
    std::vector<StageType> list;
    for (const StageDefinition& definition : stage_definitions()) list.push_back(definition.type);
    return list;
  }();
  return types;
}

Result solve(const Job& job) { return run_job(job, stage_definitions()); }

}  // namespace tabusa
