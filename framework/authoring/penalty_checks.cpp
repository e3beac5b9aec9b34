// Penalty rules, on made-up violations.
#include <cmath>

#include "authoring/exercise.hpp"
#include "host/object.hpp"

namespace tabusa::checking {
namespace {

class PenaltyExercise final : public Exercise {
 public:
  PenaltyExercise(const Trial& trial, Manner /*manner*/)
      : trial_(trial),
        rule_(trial.setting, trial.surroundings()),
        violations_(std::max(trial.problem.size(), 1)),
        weights_(violations_.size()) {}

  void begin(std::uint64_t seed) override {
    random_ = Random(seed);
    for (double& weight : weights_) weight = 0.1 + 10 * random_.unit();
    state_ = {sizeof(state_), weights_.size(), violations_.data(), 0, 0, 0};
    std::ranges::fill(violations_, 1);
    call(&tabusa_penalty::begin);
  }

  // Many calls in a row are feasible, or are not, so that weights without bounds run away.
  void step(Digest& answers) override {
    const bool is_feasible = random_.below(3) == 0;
    for (double& violation : violations_)
      violation = is_feasible ? 0 : static_cast<double>(random_.below(3));
    if (!is_feasible) violations_[0] = 1;
    state_.met_feasible = is_feasible ? 1 : 0;
    state_.ever_feasible |= state_.met_feasible;
    state_.is_stuck = !is_feasible && random_.below(8) == 0 ? 1 : 0;
    for (int calls = 0; calls < calls_per_step; ++calls) call(&tabusa_penalty::adapt);
    for (const double weight : weights_) answers.add_cost(weight);
  }

  void resume() override {
    through_checkpoint([&](Archive& archive) { archive(rule_); },
                       [&] {
                         rule_ = {trial_.setting, trial_.surroundings()};
                         std::vector<double> unused = weights_;
                         rule_.call(&tabusa_penalty::begin, &state_, unused.data());
                       });
  }

 private:
  static constexpr int calls_per_step = 200;

  void call(decltype(tabusa_penalty::adapt) tabusa_penalty::*function) {
    rule_.call(function, &state_, weights_.data());
    for (const double weight : weights_) {
      require(weight > 0 && std::isfinite(weight),
              "it gives the weight {}; keep weights finite and above 0", weight);
    }
  }

  const Trial& trial_;
  Object<tabusa_penalty> rule_;
  std::vector<double> violations_, weights_;
  tabusa_penalty_state state_{};
  Random random_{0};
};

}  // namespace

std::vector<Check> penalty_checks() {
  const MakeExercise make = make_exercise<PenaltyExercise>;
  return {creation_check(make),      plain_check("weights stay finite and above 0", make),
          repeatability_check(make), checkpoint_check(make),
          unnamed_state_check(make), thread_check(make)};
}

}  // namespace tabusa::checking
