#pragma once

#include <tabusa/sdk/stage.hpp>

#include "stages/seeds.hpp"

namespace tabusa::methods {

// Iterated local search (Lourenço, Martin and Stützle 2003), around any stage.
class Iterate {
 public:
  static constexpr auto name = "iterate";
  static constexpr auto summary =
      "Perturbs the current solution, runs a stage on it, and decides whether to go on from the "
      "result";
  static constexpr std::array parameters{
      sdk::child("run",
                 "The stage that improves each perturbed solution, and the first one as it is")
          .required(),
      sdk::component("perturb", "How the current solution is shaken", TABUSA_KIND_PERTURBATION)
          .defaults_to("random-moves"),
      sdk::component("accept",
                     "Whether the result becomes the current solution; its steps are turns",
                     TABUSA_KIND_ACCEPTANCE)
          .defaults_to("not-worse")};

  explicit Iterate(const sdk::Setup& setup)
      : run_(setup.handle("run")), perturb_(setup.handle("perturb")), path_(setup, "accept") {}

  void begin(const sdk::StageState& state, std::uint64_t seed) {
    path_.begin(state, seed_for(seed, Purpose::accept));
  }

  void ask(const sdk::StageState& state, sdk::Batch& batch) const {
    batch.add({.stage = run_,
               .start = path_.current().solution,
               .perturbation = state.jobs > 0 ? perturb_ : 0,
               .stalled = state.stalled});
  }

  void tell(const sdk::StageState& state, std::span<const sdk::JobResult> results) {
    path_.offer(state, results[0]);
  }

  void adopt(const sdk::StageState& state) { path_.move_to(state.best); }

  void checkpoint(sdk::StateArchive& state) { state(path_); }

 private:
  sdk::Handle run_, perturb_;
  sdk::Trajectory path_;
};

}  // namespace tabusa::methods
