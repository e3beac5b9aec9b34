// Constructors, perturbations and crossovers.
#include "authoring/exercise.hpp"
#include "host/object.hpp"

namespace tabusa::checking {
namespace {

class OperatorExercise final : public Exercise {
 public:
  OperatorExercise(const Trial& trial, Manner manner, const StopSignal* stop = nullptr)
      : trial_(trial), manner_(manner) {
    const Kind kind = trial.setting.component->kind;
    if (kind == Kind::constructor) constructor_.emplace(trial.setting, trial.surroundings(stop));
    if (kind == Kind::perturbation) perturbation_.emplace(trial.setting, trial.surroundings(stop));
    if (kind == Kind::crossover) crossover_.emplace(trial.setting, trial.surroundings(stop));
  }

  void begin(std::uint64_t seed) override { random_ = Random(seed); }

  void step(Digest& answers) override {
    const std::uint64_t seed = random_.bits();
    const bool busy = manner_ == Manner::batched;
    if (busy) operate(~seed, 0);
    answers.add_all(operate(seed, busy ? -2 : -1));
  }

 private:
  // `filling` is what the output holds beforehand.
  Solution operate(std::uint64_t seed, std::int32_t filling) const {
    Random random(seed);
    const tabusa_turn turn{sizeof(turn), random.bits(), random.below(2) * random.below(50)};
    Solution result(trial_.problem.size(), filling);
    if (constructor_) constructor_->call(&tabusa_constructor::construct, &turn, result.data());
    if (perturbation_) {
      result = trial_.random_solution(random);
      perturbation_->call(&tabusa_perturbation::perturb, &turn, result.data());
    }
    if (crossover_) {
      const Solution mother = trial_.random_solution(random);
      const Solution father = random.below(8) == 0 ? mother : trial_.random_solution(random);
      std::array parents{mother, father};
      crossover_->call(&tabusa_crossover::cross, &turn, parents[0].data(), parents[1].data(),
                       result.data());
      require(parents[0] == mother && parents[1] == father, "it changes a parent");
    }
    require(trial_.problem.is_valid(result), "it gives a solution that is not a valid {}",
            trial_.problem.view().encoding);
    return result;
  }

  const Trial& trial_;
  Manner manner_;
  // One of the three.
  std::optional<Object<tabusa_constructor>> constructor_;
  std::optional<Object<tabusa_perturbation>> perturbation_;
  std::optional<Object<tabusa_crossover>> crossover_;
  Random random_{0};
};

void check_stopping(const Trial& trial) {
  std::atomic<bool> interrupt = false;
  const StopSignal stop{&interrupt};
  OperatorExercise exercise(trial, Manner::plain, &stop);
  interrupt = true;
  Digest ignored;
  try {
    exercise.step(ignored);
  } catch (const Stopped&) {
    throw PluginError(
        "it gives up when asked to stop, and must instead finish with any valid solution");
  }
}

}  // namespace

std::vector<Check> operator_checks() {
  const MakeExercise make = make_exercise<OperatorExercise>;
  return {creation_check(make),
          plain_check("gives valid solutions", make),
          {"gives one when asked to stop", check_stopping},
          manner_check("depends on its arguments alone", make, Manner::batched,
                       "a result depends on earlier calls, or on what the output held before"),
          repeatability_check(make),
          thread_check(make)};
}

}  // namespace tabusa::checking
