// A stage is run by the host as in a recipe, and the host checks each job that it asks for.
#include "authoring/stage_checks.hpp"

#include "authoring/exercise.hpp"
#include "engine/accounts.hpp"
#include "stages/builtin.hpp"
#include "stages/definitions.hpp"

namespace tabusa::checking {
namespace {

std::string stand_in(const Parameter& parameter);

std::string as_map(std::span<const Parameter> table, std::map<std::string, std::string> arguments) {
  for (const Parameter& parameter : table) {
    if (parameter.required && !arguments.contains(parameter.name))
      arguments[parameter.name] = stand_in(parameter);
  }
  std::string text;
  for (const auto& [key, value] : arguments)
    text += fmt::format("{}{}: {}", text.empty() ? "" : ", ", key, value);
  return "{" + text + "}";
}

std::string one_stand_in(const Parameter& parameter) {
  const auto &low = parameter.minimum, &high = parameter.maximum;
  const double number = low && high ? (low->value + high->value) / 2
                        : low       ? low->value + 2
                        : high      ? high->value - 0.5
                                    : 2;
  const std::map<Kind, const char*> components{{Kind::acceptance, "not-worse"},
                                               {Kind::constructor, "random"},
                                               {Kind::perturbation, "random-moves"},
                                               {Kind::crossover, "uniform"}};
  switch (parameter.type) {
    case Type::stage:
      return "{search: {select: random, accept: metropolis, stop: {steps: 30}}}";
    case Type::group:
      return as_map(parameter.fields, {});
    case Type::boolean:
      return "false";
    case Type::integer:
    case Type::count:
      return fmt::format("{:.0f}", std::floor(std::min(number, low ? low->value + 2 : number)));
    case Type::real:
      return fmt::format("{}", number);
    case Type::share:
      return fmt::format("{}%", 100 * (high ? number : std::max(low ? low->value : 0, 0.25)));
    case Type::duration:
      return fmt::format("{}s", number);
    case Type::choice:
      return parameter.choices.front();
    default:
      break;
  }
  if (parameter.type == Type::component && components.contains(parameter.component_kind))
    return components.at(parameter.component_kind);
  throw InputError(
      fmt::format("it requires \"{0}\"; give it with --param {0}=...", parameter.name));
}

std::string stand_in(const Parameter& parameter) {
  const std::string one = one_stand_in(parameter);
  return parameter.list ? fmt::format("[{0}, {0}]", one) : one;
}

class StageExercise final : public Exercise {
 public:
  StageExercise(const Trial& trial, Manner /*manner*/)
      : trial_(trial),
        recipe_(recipe_for(trial)),
        job_{recipe_, trial.problem, executor_},
        stage_(new_stage()) {}

  // An odd seed gives it a solution to start from.
  void begin(std::uint64_t seed) override { enter(seed, 3'000); }

  void enter(std::uint64_t seed, Steps steps) {
    Random random(seed);
    const Priced start = random_solution(random);
    stage_->enter({seed % 2 == 1 ? &start : nullptr, seed,
                   Budget().narrowed({.steps = steps}, Clock::now())});
  }

  void step(Digest& answers) override {
    stage_->advance({stage_->steps() + 10});
    answers.add_all(*stage_->best().solution);
    answers.add_bits(stage_->best().step);
    answers.add_bits(stage_->effort());
  }

  void resume() override {
    through_checkpoint([&](Archive& archive) { archive(*stage_); }, [&] { stage_ = new_stage(); });
  }

  Priced random_solution(Random& random) const {
    Solution solution = trial_.random_solution(random);
    const Score score = trial_.problem.score(solution);
    return {std::move(solution), score};
  }

  Stage& stage() { return *stage_; }

  void report() {
    const Accounts asks_for_figures(*stage_, nullptr);
    if (!journal_.failures().empty()) throw PluginError(journal_.failures().front().message);
  }

 private:
  std::unique_ptr<Stage> new_stage() {
    return Assembly{job_, build_any_stage, journal_, built_}.build(recipe_.pipeline);
  }

  static Recipe recipe_for(const Trial& trial) {
    const Catalogue catalogue{trial.registry, builtin_stages(), {}};
    Recipe recipe = fit_to_problem(
        catalogue, parse_recipe(catalogue, File("", "pipeline: {search: {accept: better}}")),
        trial.problem.component());
    recipe.pipeline = trial.setting;
    return recipe;
  }

  const Trial& trial_;
  Recipe recipe_;
  SerialExecutor executor_;
  Job job_;
  Journal journal_{Clock::now()};
  std::atomic<std::size_t> built_ = 0;
  std::unique_ptr<Stage> stage_;
};

// With and without a start, and with fewer steps than most batches have jobs.
void check_jobs(const Trial& trial) {
  StageExercise exercise(trial, Manner::plain);
  std::uint64_t seed = 0;
  for (const Steps steps : {0, 0, 3, 3, 5'000, 5'000}) {
    exercise.enter(seed++, steps);
    exercise.stage().advance({});
    exercise.report();
  }
}

void check_finishing(const Trial& trial) {
  if (!trial.has_trait(TABUSA_TRAIT_FINISHES)) throw NotOffered();
  constexpr Steps steps = 300'000;
  StageExercise exercise(trial, Manner::plain);
  exercise.enter(0, 100 * steps);
  exercise.stage().advance({steps});
  require(exercise.stage().finished(),
          "it has TABUSA_TRAIT_FINISHES, but is still asking for jobs after {} steps", steps);
}

// Offers come before its first batch, in the middle of a job and between batches.
void check_adopting(const Trial& trial) {
  StageExercise exercise(trial, Manner::plain);
  Random random(1);
  Priced offer;
  for (int draw = 0; draw < 2'000; ++draw) {
    const Priced next = exercise.random_solution(random);
    if (next.score < offer.score) offer = next;
  }
  for (const Steps moment : {-1, 0, 1, 30, 31}) {
    exercise.enter(0, 1'000);
    Stage& stage = exercise.stage();
    if (moment >= 0) stage.advance({moment});
    if (!stage.finished() && trial.problem.is_better(offer.score, stage.best().score))
      stage.adopt(offer);
    stage.advance({});
  }
}

}  // namespace

Setting stage_setting(const Registry& registry, const std::filesystem::path& recipes,
                      const Component& stage, std::map<std::string, std::string> arguments,
                      const Component* problem) {
  const Catalogue catalogue{registry, builtin_stages(), recipes};
  Recipe recipe = parse_recipe(
      catalogue, File("the checker's recipe",
                      fmt::format("stop: {{steps: 1}}\npipeline: {{{}: {}}}", stage.full_name(),
                                  as_map(stage.parameters, std::move(arguments)))));
  if (problem != nullptr) recipe = fit_to_problem(catalogue, std::move(recipe), *problem);
  return recipe.pipeline;
}

std::vector<Check> stage_checks() {
  const MakeExercise make = make_exercise<StageExercise>;
  return {creation_check(make),
          {"asks for sound jobs", check_jobs},
          {"finishes, as its trait says", check_finishing},
          {"goes on after adopting a solution", check_adopting},
          repeatability_check(make),
          checkpoint_check(make),
          unnamed_state_check(make),
          thread_check(make)};
}

}  // namespace tabusa::checking
