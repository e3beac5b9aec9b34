#include <cmath>

#include "stages/definitions.hpp"
#include "stages/operators.hpp"
#include "stages/relay.hpp"

namespace tabusa {
namespace {

// Iterated local search (Lourenço, Martin and Stützle 2003), around any stage.
class Iterate final : public Relay {
 public:
  Iterate(const Setting& setting, const Assembly& assembly)
      : Relay(setting, assembly),
        improver_(assembly.inside().build(setting["run"])),
        perturb_(setting["perturb"], problem(), surroundings()),
        criterion_(setting["accept"], surroundings()) {}

  void adopt(const Priced& offer) override {
    Relay::adopt(offer);
    move_to(offer);
  }

 private:
  // The scale is the mean of this many first differences in cost.
  static constexpr int scale_samples = 20;

  void first_turn(const Priced* start) override { run(*improver_, start); }

  void next_turn(const Priced& found, bool improved, StopReason /*why*/) override {
    if (has_one_solution()) return finish(StopReason::exhausted);
    if (turns() == 1) {
      start_from(found);
    } else {
      decide_on(found, improved);
    }
    shaken_.solution = current_.solution;
    perturb_(shaken_.solution, seed_for(Stream::perturb, turns()), state_.step - state_.best_step);
    shaken_.score = problem().score(shaken_.solution);
    run(*improver_, &shaken_);
  }

  void start_from(const Priced& found) {
    state_ = {};
    state_.struct_size = sizeof(state_);
    state_.best = state_.first = found.score.cost;
    state_.tolerance = problem().tolerance();
    state_.scale = 1;
    differences_ = 0;
    move_to(found);
    criterion_.call(&tabusa_acceptance::begin, &state_, seed_for(Stream::accept));
  }

  void decide_on(const Priced& found, bool improved) {
    const Cost before = current_.score.cost;
    const Cost difference = std::abs(found.score.cost - before);
    if (differences_ < scale_samples && difference > problem().tolerance()) {
      ++differences_;
      state_.scale = (state_.scale * (differences_ - 1) + difference) / differences_;
    }
    state_.progress = progress(steps(), Clock::now());
    Cost highest = 0;
    criterion_.call(&tabusa_acceptance::highest_acceptable, &state_, std::size_t{1}, &highest);
    // The criterion decides only between solutions of equal violation.
    const bool accepted = found.score.violation == current_.score.violation
                              ? found.score.cost <= highest
                              : found.score < current_.score;
    if (accepted) move_to(found);
    ++state_.step;
    if (improved) {
      state_.best = found.score.cost;
      state_.best_step = state_.step;
    }
    if (criterion_.has(&tabusa_acceptance::record)) {
      criterion_.call(&tabusa_acceptance::record, &state_, before, accepted ? 0U : 1U,
                      accepted ? 1 : 0);
    }
  }

  void move_to(const Priced& next) {
    current_ = next;
    state_.current = current_.score.cost;
    state_.solution = current_.solution.data();
  }

  std::unique_ptr<Stage> improver_;
  Perturbation perturb_;
  Object<tabusa_acceptance> criterion_;
  Priced current_, shaken_;
  tabusa_search_state state_{};
  int differences_ = 0;
};

}  // namespace

StageDefinition iterate_stage() {
  return {{"iterate",
           "Perturbs the current solution, runs a stage on it, and decides whether to go on from "
           "the result",
           {{.name = "run",
             .type = Type::stage,
             .help = "The stage that improves each perturbed solution, and the first one as it is",
             .required = true},
            {.name = "perturb",
             .type = Type::component,
             .help = "How the current solution is shaken",
             .default_value = "random-moves",
             .component_kind = Kind::perturbation},
            {.name = "accept",
             .type = Type::component,
             .help = "Whether the result becomes the current solution; its steps are turns",
             .default_value = "not-worse",
             .component_kind = Kind::acceptance}},
           [](const Setting&) { return false; }},
          build_stage<Iterate>};
}

}  // namespace tabusa
