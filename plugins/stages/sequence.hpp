#pragma once

#include <tabusa/sdk/stage.hpp>

namespace tabusa::methods {

class Sequence {
 public:
  static constexpr auto name = "sequence";
  static constexpr auto summary =
      "Runs stages one after the other, each from the best of the one before";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_FINISHES;
  static constexpr std::array parameters{
      sdk::child("stages", "The stages, in order").list().required()};

  explicit Sequence(const sdk::Setup& setup) : stages_(sdk::Argument(setup, "stages").handles()) {}

  void ask(const sdk::StageState& state, sdk::Batch& batch) const {
    batch.add({.stage = stages_[state.jobs], .start = state.best.solution});
    if (state.jobs + 1 == stages_.size()) batch.finish();
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  std::vector<sdk::Handle> stages_;
};

}  // namespace tabusa::methods
