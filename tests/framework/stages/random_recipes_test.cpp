// Random nested recipes from the whole catalogue.

#include <gtest/gtest.h>

#include "framework/stages/resuming.hpp"
#include "host/error.hpp"

namespace tabusa::testing {
namespace {

class RecipeMaker {
 public:
  explicit RecipeMaker(std::uint64_t seed) : stream_(seed) {}

  int below(std::size_t bound) {
    return static_cast<int>(tabusa_random_below(tabusa_random_next(&stream_), bound));
  }

  std::string stage(int depth) {
    std::string text;
    switch (depth == 0 ? 0 : below(11)) {
      case 0:
        text = "search: {select: " + one_of({"best", "first", "random", "sweep"});
        text += ", aspiration: " + one_of({"best", "none"});
        text += ", neighbourhood: [" +
                several(1 + below(4) / 3, [&] { return component(Kind::neighbourhood); });
        text += "], tabu: [" + several(below(3), [&] { return component(Kind::tabu); });
        text += "], accept: " + component(Kind::acceptance);
        break;
      case 1:
        text =
            "sequence: {stages: [" + several(1 + below(3), [&] { return stage(depth - 1); }) + "]";
        break;
      case 2:
        text = "iterate: {run: " + stage(depth - 1);
        text += ", perturb: " + component(Kind::perturbation);
        text += ", accept: " + component(Kind::acceptance);
        break;
      case 3:
        text = "population: {final-spacing: 1, patience: 4, run: " + stage(depth - 1);
        text += ", size: " + std::to_string(2 + below(3));
        text += ", brood: " + std::to_string(1 + below(4));
        text += ", crossover: " + component(Kind::crossover);
        if (below(2) == 0) text += ", perturb: " + component(Kind::perturbation);
        if (below(3) == 0) text += ", seed-with: " + stage(depth - 1);
        if (below(3) == 0) text += ", founding: 5%, start: " + component(Kind::constructor);
        break;
      case 4:
        text = "choose: {probe: " + stage(0);
        text += ", cases: [{min-ruggedness: 0.2, run: " + stage(depth - 1);
        text += "}, {min-size: 5, run: " + stage(depth - 1) + "}]";
        break;
      case 5:
        text = "vnd: {stages: [" + several(1 + below(3), [&] { return stage(depth - 1); }) + "]";
        break;
      case 6:
        text = "tempering: {replicas: 3, interval: 7, run: {search: {accept: metropolis, select: " +
               one_of({"best", "random", "sweep"}) + "}}";
        break;
      case 7:
        text = "grasp: {elite: 2, starts: " + one_of({"1", "3"}) + ", run: " + stage(depth - 1);
        break;
      case 8:
        text = "alns: {run: [" + several(1 + below(2), [&] { return stage(depth - 1); }) + "]";
        break;
      case 9:
        text = "trials: {stages: [" + several(1 + below(3), [&] { return stage(depth - 1); }) + "]";
        break;
      default:
        text = "portfolio: {members: [" +
               several(1 + below(3), [&] { return "{run: " + stage(depth - 1) + "}"; }) + "]";
        text += one_of({"", ", share: {rounds: 7}", ", share: {rounds: 7, topology: ring}",
                        ", race: {rounds: 5}"});
    }
    return "{" + text + ", stop: {" +
           one_of({"", "", "steps: 9", "steps: 4n", "stall: 5", "stall: 30", "budget: 10%",
                   "budget: 45%"}) +
           "}}}";
  }

 private:
  std::string one_of(const std::vector<std::string>& options) {
    return options[below(options.size())];
  }

  template <class Make>
  std::string several(int count, Make make) {
    std::string text;
    for (int k = 0; k < count; ++k) text += (k == 0 ? "" : ", ") + make();
    return text;
  }

  // Now and then one that does not fit the problem.
  std::string component(Kind kind) {
    const bool any = below(12) == 0;
    std::vector<std::string> names;
    for (const Component* component : catalogue().registry.components(kind)) {
      const bool fits =
          component->problem.empty() &&
          (component->encodings.empty() || component->encodings[0] == TABUSA_PERMUTATION);
      if (component->library != "plain" && component->library != "directors" && (fits || any))
        names.push_back(component->name);
    }
    return one_of(names);
  }

  std::uint64_t stream_;
};

// Advances by a few steps at a time, and comes back as early as it may within each slice.
Result run_in_slices(const Rig& rig, RecipeMaker& random, Steps& counted) {
  TbbExecutor executor(2);
  const Job job{rig.recipe, rig.problem, executor};
  Journal journal(job.started);
  std::atomic<std::size_t> built = 0;
  const auto root = Assembly{job, build_any_stage, journal, built}.build(rig.recipe.pipeline);
  const Limits limits = Limits::from(rig.recipe.stop, rig.problem);
  root->enter({nullptr, job.seed, Budget().narrowed(limits, job.started), 0, limits.stall});
  for (Steps until = 0; !root->finished(); until += 1 + random.below(25)) {
    while (!root->advance({until, unlimited, Clock::now()})) continue;
  }
  counted = root->steps();
  Result result;
  result.solution = *root->best().solution;
  result.cost = rig.problem.evaluate(result.solution);
  result.steps = root->effort();
  result.stop = root->reason();
  result.members = root->members();
  if (result.members.empty())
    result.members.push_back({rig.recipe.name, result.cost, result.steps});
  return result;
}

class RandomRecipes : public ::testing::TestWithParam<int> {};

TEST_P(RandomRecipes, AreRefusedOrGiveOneValidResultInAnySlicesOnAnyThreadsAfterAnyStops) {
  constexpr Steps limit = 600;
  int ran = 0, stops = 0;
  for (int seed = 0; seed < 90; ++seed) {
    RecipeMaker random(1000 * GetParam() + seed);
    const std::string pipeline = random.stage(3);
    const std::string instance =
        random_qap(2 + random.below(8), seed, seed % 3 == 0 ? 3 : 50, 0, seed % 4 == 1 ? 0.37 : 1);
    std::string stop = "steps: " + std::to_string(limit);
    if (seed % 5 == 0) stop += ", stall: 150";
    if (seed % 4 == 2)
      stop += ", target: " + std::to_string(Rig("steps: 30", "{use: ts}", instance).run().cost);
    SCOPED_TRACE(::testing::Message()
                 << "seed " << seed << ", stop: {" << stop << "}, pipeline: " << pipeline);
    std::optional<Rig> rig;
    try {
      rig.emplace(stop, pipeline, instance);
    } catch (const InputError& error) {
      ASSERT_TRUE(std::string(error.what()).starts_with("test.yaml:3:")) << error.what();
      continue;
    }
    ++ran;
    const Result result = rig->keeping({4, 3});
    ASSERT_TRUE(result.failures.empty()) << result.failures[0].message;
    ASSERT_TRUE(rig->problem.is_valid(result.solution));
    const Rig plain("steps: 1", "{use: ts}", instance, "plain-qap");
    ASSERT_NEAR(result.cost, plain.problem.evaluate(result.solution), rig->problem.tolerance());
    const Result threaded = rig->keeping({4, 3}, 4);
    ASSERT_EQ(fingerprint(threaded), fingerprint(result));
    ASSERT_TRUE(std::ranges::equal(threaded.solutions, result.solutions, {}, &Priced::solution,
                                   &Priced::solution));
    const Resumed resumed = run_with_stops(*rig, {4, 3});
    stops += resumed.stops;
    ASSERT_EQ(fingerprint(resumed.result), fingerprint(result));
    ASSERT_TRUE(std::ranges::equal(resumed.result.solutions, result.solutions, {},
                                   &Priced::solution, &Priced::solution));
    Steps counted = 0;
    ASSERT_EQ(fingerprint(run_in_slices(*rig, random, counted)), fingerprint(result));
    ASSERT_LE(counted, limit);
  }
  EXPECT_GT(ran, 45);
  EXPECT_GT(stops, ran / 2);
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomRecipes, ::testing::Range(0, 4));

}  // namespace
}  // namespace tabusa::testing
