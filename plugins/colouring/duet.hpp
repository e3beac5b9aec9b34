#pragma once

#include <tabusa/sdk/stage.hpp>

namespace tabusa::colouring {

// The two members are crossed both ways, and the improved children replace them whether or not they
// are better. At the end of each cycle of generations, the best of the cycle before takes the place
// of one, which keeps them apart. Once they have become alike all the same, it starts again with
// longer searches.
class Duet {
 public:
  static constexpr auto name = "duet";
  static constexpr auto summary =
      "A memetic algorithm with two members, as in HEAD (Moalic and Gondran 2018)";
  static constexpr std::array parameters{
      sdk::child("run", "The stage that improves each child").required(),
      sdk::component("crossover", "How the two make a child", TABUSA_KIND_CROSSOVER)
          .defaults_to("uniform"),
      sdk::component("renew", "Makes each founder out of the best so far", TABUSA_KIND_PERTURBATION)
          .defaults_to("restart"),
      sdk::count("child-steps", "The steps for which a child is improved at first")
          .at_least(1)
          .at_most(1e15)
          .defaults_to("6n")
          .tuned(1, 100)
          .per_size()
          .logarithmically(),
      sdk::real("growth", "The factor on those steps at each new start")
          .at_least(1)
          .at_most(100)
          .defaults_to("1.5"),
      sdk::integer("cycle", "The generations in a cycle")
          .at_least(1)
          .at_most(1e9)
          .defaults_to("10")
          .tuned(2, 50)};

  explicit Duet(const sdk::Setup& setup)
      : setup_(setup),
        run_(setup.handle("run")),
        crossover_(setup.handle("crossover")),
        renew_(setup.handle("renew")),
        cycle_(setup.integer("cycle")) {}

  void begin(const sdk::StageState& /*state*/, std::uint64_t /*seed*/) {
    child_steps_ = setup_.real("child-steps");
    generation_ = 0;
  }

  void ask(const sdk::StageState& state, sdk::Batch& batch) const {
    const auto steps = static_cast<std::uint64_t>(child_steps_);
    for (const int own : {0, 1}) {
      if (generation_ > 0) {
        batch.add({.stage = run_,
                   .start = members_[own].solution,
                   .mate = members_[1 - own].solution,
                   .crossover = crossover_,
                   .steps = steps});
      } else {
        const bool keeps_start = state.jobs == 0 && own == 0;
        batch.add({.stage = run_,
                   .start = state.best.solution,
                   .perturbation = keeps_start ? 0 : renew_,
                   .steps = steps});
      }
    }
  }

  void tell(const sdk::StageState& state, std::span<const sdk::JobResult> results) {
    if (generation_ == 0) best_of_cycle_.score = best_of_last_cycle_.score = sdk::Scored().score;
    for (const int own : {0, 1}) {
      members_[own] = results[own].best;
      if (state.is_better(members_[own].score, best_of_cycle_.score))
        best_of_cycle_ = members_[own];
    }
    if (++generation_ % cycle_ == 0) {
      if (best_of_last_cycle_.exists()) members_[0] = best_of_last_cycle_;
      std::swap(best_of_last_cycle_, best_of_cycle_);
      best_of_cycle_.score = sdk::Scored().score;
    }
    if (setup_.distance(members_[0].solution, members_[1].solution) <= setup_.size() / 100) {
      generation_ = 0;
      child_steps_ = std::min(child_steps_ * setup_.real("growth"), 1e15);
    }
  }

  void adopt(const sdk::StageState& state) { best_of_cycle_ = state.best; }

  void checkpoint(sdk::StateArchive& state) {
    state(child_steps_, generation_, members_, best_of_cycle_, best_of_last_cycle_);
  }

 private:
  sdk::Setup setup_;
  sdk::Handle run_, crossover_, renew_;
  std::int64_t cycle_;

  double child_steps_ = 0;
  // Since the last start.
  std::int64_t generation_ = 0;
  std::array<sdk::Scored, 2> members_;
  sdk::Scored best_of_cycle_, best_of_last_cycle_;
};

}  // namespace tabusa::colouring
