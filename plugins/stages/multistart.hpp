#pragma once

#include <tabusa/sdk/stage.hpp>

namespace tabusa::methods {

class Multistart {
 public:
  static constexpr auto name = "multistart";
  static constexpr auto summary =
      "Builds new solutions with a constructor, improves each, and keeps the best (Lin 1965)";
  static constexpr std::array parameters{
      sdk::component("start", "Builds the solutions; unset, the recipe's start does",
                     TABUSA_KIND_CONSTRUCTOR),
      sdk::component("perturb", "Changes each new solution before it is improved",
                     TABUSA_KIND_PERTURBATION),
      sdk::child("run", "The stage that improves each solution"),
      sdk::integer("starts", "The most solutions to build; unset, as many as its limits allow")
          .at_least(1),
      sdk::integer("batch", "How many are built side by side, after the first")
          .at_least(1)
          .at_most(TABUSA_MOST_JOBS)
          .defaults_to("1")};

  static std::uint32_t review(const sdk::Setup& setup) {
    return setup.has("starts") ? TABUSA_TRAIT_FINISHES : 0;
  }

  explicit Multistart(const sdk::Setup& setup)
      : start_(setup.handle("start")),
        perturb_(setup.handle("perturb")),
        run_(setup.handle("run")),
        starts_(setup.has("starts") ? setup.integer("starts") : UINT64_MAX),
        batch_(setup.integer("batch")) {}

  void ask(const sdk::StageState& state, sdk::Batch& batch) const {
    const std::uint64_t count = std::min(state.jobs == 0 ? 1 : batch_, starts_ - state.jobs);
    for (std::uint64_t job = 0; job < count; ++job)
      batch.add({.stage = run_, .constructor = start_, .perturbation = perturb_});
    if (state.jobs + count == starts_) batch.finish();
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  sdk::Handle start_, perturb_, run_;
  std::uint64_t starts_, batch_;
};

}  // namespace tabusa::methods
