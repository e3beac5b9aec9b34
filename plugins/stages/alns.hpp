#pragma once

#include <algorithm>
#include <numeric>
#include <tabusa/sdk/stage.hpp>

#include "stages/seeds.hpp"

namespace tabusa::methods {

// Draws among options in proportion to their weights. A weight is a moving average of the rewards
// that its option has earned.
class Roulette {
 public:
  Roulette(std::vector<sdk::Handle> options, double reaction)
      : options_(std::move(options)), reaction_(reaction), weights_(options_.size()) {}

  void begin() { std::ranges::fill(weights_, 1.0); }

  sdk::Handle draw(sdk::Random& random) {
    double rest = random.unit() * total();
    for (drawn_ = 0; drawn_ + 1 < options_.size() && rest >= weights_[drawn_]; ++drawn_)
      rest -= weights_[drawn_];
    return options_[drawn_];
  }

  // For the option that was last drawn.
  void reward(double amount) { weights_[drawn_] += reaction_ * (amount - weights_[drawn_]); }

  // The chance of each option.
  std::vector<double> shares() const {
    std::vector<double> shares = weights_;
    for (double& share : shares) share /= total();
    return shares;
  }

  void checkpoint(sdk::StateArchive& state) { state(weights_, drawn_); }

 private:
  double total() const { return std::accumulate(weights_.begin(), weights_.end(), 0.0); }

  std::vector<sdk::Handle> options_;
  double reaction_;
  std::vector<double> weights_;
  std::size_t drawn_ = 0;
};

class Alns {
 public:
  static constexpr auto name = "alns";
  static constexpr auto summary =
      "Adaptive large neighbourhood search: iterates, and draws each turn's perturbation and stage "
      "by their recent success (Ropke and Pisinger 2006)";
  static constexpr std::array parameters{
      sdk::child("run", "The stages that improve a perturbed solution; the first takes the start")
          .list()
          .required(),
      sdk::component("perturb", "The ways to shake the current solution", TABUSA_KIND_PERTURBATION)
          .list()
          .defaults_to("[random-moves, rebuild]"),
      sdk::component("accept",
                     "Whether the result becomes the current solution; its steps are turns",
                     TABUSA_KIND_ACCEPTANCE)
          .defaults_to("not-worse"),
      sdk::share("reaction", "How far a turn moves its weights towards its reward")
          .at_least(0)
          .at_most(1)
          .defaults_to("2%")
          .tuned(0.002, 0.2)
          .logarithmically()};

  explicit Alns(const sdk::Setup& setup)
      : first_(sdk::Argument(setup, "run").handles().front()),
        stages_(sdk::Argument(setup, "run").handles(), setup.real("reaction")),
        perturbations_(or_none(sdk::Argument(setup, "perturb").handles()), setup.real("reaction")),
        path_(setup, "accept") {}

  void begin(const sdk::StageState& state, std::uint64_t seed) {
    random_ = sdk::Random(seed_for(seed, Purpose::choose));
    path_.begin(state, seed_for(seed, Purpose::accept));
    stages_.begin();
    perturbations_.begin();
  }

  void ask(const sdk::StageState& state, sdk::Batch& batch) {
    if (state.jobs == 0) return batch.add({.stage = first_, .start = path_.current().solution});
    batch.add({.stage = stages_.draw(random_),
               .start = path_.current().solution,
               .perturbation = perturbations_.draw(random_),
               .stalled = state.stalled});
  }

  void tell(const sdk::StageState& state, std::span<const sdk::JobResult> results) {
    const tabusa_score before = path_.current().score;
    const tabusa_score found = results[0].best.score;
    const bool accepted = path_.offer(state, results[0]);
    if (state.jobs == 1) return;
    // Returning to the same cost earns no reward for success, although any criterion accepts it.
    const double reward = results[0].improved                          ? new_best
                          : state.is_better(found, before)             ? better
                          : accepted && state.is_better(before, found) ? accepted_worse
                                                                       : failed;
    stages_.reward(reward);
    perturbations_.reward(reward);
  }

  void adopt(const sdk::StageState& state) { path_.move_to(state.best); }

  void report(sdk::Report& report) const {
    report.add("perturb_weights", perturbations_.shares());
    report.add("run_weights", stages_.shares());
  }

  void checkpoint(sdk::StateArchive& state) { state(stages_, perturbations_, path_, random_); }

 private:
  // The rewards. The last is above 0, so that no option is ever given up.
  static constexpr double new_best = 30, better = 10, accepted_worse = 3, failed = 0.1;

  static std::vector<sdk::Handle> or_none(std::vector<sdk::Handle> handles) {
    if (handles.empty()) handles.push_back(0);
    return handles;
  }

  sdk::Handle first_;
  Roulette stages_, perturbations_;
  sdk::Trajectory path_;
  sdk::Random random_;
};

}  // namespace tabusa::methods
