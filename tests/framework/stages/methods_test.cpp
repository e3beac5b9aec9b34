// The bundled methods, each against its definition.

#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "framework/stages/rig.hpp"
#include "stages/operators.hpp"
#include "support/refusal.hpp"

namespace tabusa::testing {
namespace {

using ::testing::HasSubstr;

TEST(Tempering, SamplesTheBoltzmannDistributionOnEveryRung) {
  // With one step between exchanges, a wrong rule for them would show at once.
  const Rig rig("steps: 450000",
                "{watched-tempering: {replicas: 3, interval: 1, scale: 100, hot: 1, cold: 0.1, "
                "run: {search: {select: random, accept: metropolis}}}}",
                random_qap(4, 5, 10));
  const Result result = rig.run();
  const std::vector temperatures = figure(result, "temperatures");
  const std::vector visits = figure(result, "visits");
  EXPECT_DOUBLE_EQ(temperatures.front(), 100);
  EXPECT_DOUBLE_EQ(temperatures.back(), 10);
  for (std::size_t rung = 0; rung < 3; ++rung) {
    std::vector<double> expected(256);
    Solution solution{0, 1, 2, 3};
    do {
      expected[64 * solution[0] + 16 * solution[1] + 4 * solution[2] + solution[3]] =
          std::exp((result.cost - rig.problem.evaluate(solution)) / temperatures[rung]);
    } while (std::ranges::next_permutation(solution).found);
    const double whole = std::accumulate(expected.begin(), expected.end(), 0.0);
    double distance = 0;
    for (std::size_t code = 0; code < 256; ++code)
      distance += std::abs(expected[code] / whole - visits.at(256 * rung + code) / 150'000) / 2;
    EXPECT_LT(distance, 0.02) << rung;
  }
  for (const double rate : figure(result, "exchange_rates")) EXPECT_GT(rate, 0.1);
}

TEST(Tempering, EvensOutItsExchangeRatesAndFollowsTheScaleOfTheCosts) {
  const auto run = [](double unit) {
    return Rig("steps: 3e6",
               "{tempering: {replicas: 5, interval: 100, hot: 1, cold: 0.03, run: {use: sa}}}",
               random_qap(12, 1, 100, 0, unit))
        .run();
  };
  const Result result = run(1);
  const auto [lowest, highest] = std::ranges::minmax(figure(result, "exchange_rates"));
  EXPECT_LT(highest - lowest, 0.12);
  EXPECT_NEAR(figure(run(10), "temperatures")[0] / figure(result, "temperatures")[0], 100, 1e-6);
}

TEST(Tempering, TakesAnyCriterionWithATemperatureAndNoOther) {
  const auto with = [](const std::string& criterion) {
    return Rig("steps: 2e5",
               "{tempering: {run: {search: {select: sweep, accept: " + criterion + "}}}}");
  };
  EXPECT_GT(figure(with("threshold").run(), "exchange_rates").at(0), 0);
  EXPECT_THAT(refusal_of([&] { with("late"); }), HasSubstr("criterion has a temperature"));
}

TEST(Vnd, EndsAtALocalOptimumOfEveryNeighbourhood) {
  int gains = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const Rig rig("", R"({vnd: {stages: [{search: {neighbourhood: reverse, accept: better}},
                                         {search: {neighbourhood: insert, accept: better}},
                                         {search: {neighbourhood: swap, accept: better}}]}})",
                  random_qap(10, seed));
    const Result result = rig.run(1, seed);
    EXPECT_EQ(result.stop, StopReason::exhausted);
    gains += result.stages.at(3).runs > 1 ? 1 : 0;
    for (int i = 0; i < 10; ++i) {
      for (int j = i + 1; j < 10; ++j) {
        std::array<Solution, 4> near;
        near.fill(result.solution);
        std::swap(near[0][i], near[0][j]);
        std::reverse(near[1].begin() + i, near[1].begin() + j + 1);
        std::rotate(near[2].begin() + i, near[2].begin() + i + 1, near[2].begin() + j + 1);
        std::rotate(near[3].begin() + i, near[3].begin() + j, near[3].begin() + j + 1);
        for (const Solution& other : near) ASSERT_GE(rig.problem.evaluate(other), result.cost);
      }
    }
  }
  // The last neighbourhood often sent it back to the first.
  EXPECT_GT(gains, 10);
}

TEST(Relink, GivesASolutionOfTheMiddleOfAPathBetweenItsParents) {
  const Rig rig("steps: 1", "{use: ts}");
  const Crossover relink(parse_component(catalogue().registry, Kind::crossover, "relink"),
                         rig.problem, {&rig.problem.view()});
  Solution from(20);
  std::iota(from.begin(), from.end(), 0);
  // Eight swaps apart, with the last four positions in common.
  Solution to = from;
  std::reverse(to.begin(), to.begin() + 16);
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Solution child;
    relink(child, seed, 0, from, to);
    for (int i = 0; i < 20; ++i) EXPECT_TRUE(child[i] == from[i] || child[i] == to[i]);
    EXPECT_GE(rig.problem.distance(child, from), 4);
    EXPECT_GE(rig.problem.distance(child, to), 4);
  }
}

TEST(Grasp, BeatsItsOwnStartsWithoutRelinking) {
  const std::string descent = "run: {search: {select: first, accept: better}}";
  Cost with = 0, without = 0;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const std::string instance = random_qap(30, seed);
    with += Rig("steps: 30000", "{grasp: {" + descent + "}}", instance).run().cost;
    without += Rig("steps: 30000", "{iterate: {perturb: {rebuild: {count: n}}, " + descent + "}}",
                   instance)
                   .run()
                   .cost;
  }
  EXPECT_LT(with, without);
}

TEST(Alns, GivesItsWeightToWhatSucceeds) {
  const Result result = Rig("steps: 20000", R"(
    alns:
      perturb: [idle, {random-moves: {count: 3}}]
      accept: always
      reaction: 10%
      run: [{search: {accept: better}}])")
                            .run();
  const std::vector weights = figure(result, "perturb_weights");
  EXPECT_LT(weights.at(0), 0.1);
  EXPECT_NEAR(weights.at(0) + weights.at(1), 1, 1e-9);

  const Result stages = Rig("steps: 20000", R"(
    alns: {run: [{search: {stop: {steps: 0}}}, {search: {accept: better}}]})",
                            random_qap(40, 1))
                            .run();
  EXPECT_LT(stages.stages.at(1).runs, stages.stages.at(2).runs);
}

TEST(Penalties, CountInSelectionAndAcceptanceUnderEverySelect) {
  const Rig rig("steps: 1", "{use: ts}", random_qap(8, 1));
  const Cost identity = rig.problem.evaluate({0, 1, 2, 3, 4, 5, 6, 7});
  for (const std::string select : {"best", "first", "random", "sweep"}) {
    const Result result = Rig("steps: 5000",
                              "{scripted: {jobs: {steps: 3000}, run: {search: {tabu: "
                              "prices-attributes, aspiration: none, "
                              "accept: better, select: " +
                                  select + "}}}}",
                              random_qap(8, 1))
                              .run();
    // It stands at the optimum of the penalised cost, and its result is by the true one.
    EXPECT_EQ(figure(result, "costs").at(0), identity) << select;
    EXPECT_EQ(result.cost, rig.problem.evaluate(result.solution)) << select;
  }
}

TEST(Guided, LeavesLocalOptimaAndSoNeedsALimit) {
  const std::string guided = "{search: {tabu: guided, accept: better}}";
  const Result descent = Rig("", "{search: {accept: better}}").run();
  // Up to the first local optimum there are no penalties.
  EXPECT_EQ(Rig("steps: " + std::to_string(descent.steps), guided).run().solution,
            descent.solution);
  EXPECT_LT(Rig("steps: 2000", guided).run().cost, descent.cost);
  EXPECT_THAT(refusal_of([&] { Rig("", guided); }), HasSubstr("would never stop"));
}

TEST(LongTerm, DrivesATabuSearchOutOfTheCycleThatAShortTenureLeavesItIn) {
  const auto cost_with = [](const std::string& memories) {
    Cost sum = 0;
    for (std::uint64_t seed = 1; seed <= 5; ++seed)
      sum += Rig("steps: 2000", "{search: {tabu: [{fifo: {tenure: 2}}" + memories + "]}}")
                 .run(1, seed)
                 .cost;
    return sum;
  };
  EXPECT_LT(cost_with(", long-term"), cost_with(""));
}

TEST(Union, ProposesItsNeighbourhoodsByTheirWeights) {
  const auto search = [](const std::string& more) {
    return Rig("steps: 1e5", "{search: {neighbourhood: [swap, rotate], " + more + "}}",
               random_qap(12, 1));
  };
  for (const std::string select : {"random", "sweep"}) {
    const std::string message = search("weights: [3, 1], tabu: counts-parts, select: " + select)
                                    .run()
                                    .failures.at(0)
                                    .message;
    EXPECT_NEAR(std::stod(message.substr(message.rfind(' '))), 24'000, 100) << select;
  }
  const auto refused = [&](const std::string& more) { return refusal_of([&] { search(more); }); };
  EXPECT_THAT(refused("select: sweep, weights: [1]"), HasSubstr("give one for each"));
  EXPECT_THAT(refused("select: sweep, weights: [1, 0]"), HasSubstr("above 0"));
  EXPECT_THAT(refused("weights: [1, 2]"), HasSubstr("use `select: random` or `sweep`"));
  EXPECT_THAT(refused("select: random, tabu: frequency, weights: [1, 2]"),
              HasSubstr("draws the moves"));
}

TEST(Union, AWeightedDescentStillEndsAtALocalOptimum) {
  const std::string both = "{search: {neighbourhood: [swap, insert], accept: better";
  const Result result = Rig("", both + ", select: sweep, weights: [100, 1]}}").run();
  EXPECT_EQ(Rig("", both + "}}").run(1, 1, result.solution).cost, result.cost);
}

// The best score of all solutions whose positions each take one of these many values.
Score brute_force(const Problem& problem, int values) {
  Score best;
  Solution solution(problem.size());
  for (std::size_t carry = 0; carry < solution.size();) {
    best = std::min(best, problem.score(solution));
    for (carry = 0; carry < solution.size() && ++solution[carry] == values; ++carry)
      solution[carry] = 0;
  }
  return best;
}

TEST(Methods, FindTheOptimumOnBitsAndOnConstrainedIntegers) {
  for (const auto& [problem, values] : {std::pair("bit-ring", 2), std::pair("integer-ring", 3)}) {
    for (const std::string recipe : {"tempering", "grasp", "alns", "guided", "vnd"}) {
      const Rig rig(recipe == "tempering" ? "steps: 2e5" : "steps: 5000", "{use: " + recipe + "}",
                    "9", problem);
      const Result result = rig.run(2);
      SCOPED_TRACE(recipe + " on " + problem);
      ASSERT_TRUE(result.failures.empty()) << result.failures[0].message;
      EXPECT_EQ(result.violation, 0);
      EXPECT_EQ(fingerprint(rig.run(1)), fingerprint(result));
      if (recipe != "vnd") {
        EXPECT_EQ(result.cost, brute_force(rig.problem, values).cost);
      }
      for (const char* tiny : {"0", "1", "2"})
        EXPECT_TRUE(
            Rig("steps: 50", "{use: " + recipe + "}", tiny, problem).run().failures.empty());
    }
  }
}

}  // namespace
}  // namespace tabusa::testing
