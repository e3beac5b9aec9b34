#include <gmock/gmock.h>

#include "experiment/curves.hpp"
#include "experiment/machine.hpp"
#include "experiment/tables.hpp"
#include "experiment/verdict.hpp"

namespace tabusa::experiment {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pointwise;
using Values = std::vector<double>;

auto is_near(const Values& expected) { return Pointwise(DoubleNear(1e-9), expected); }

template <class Make>
Values series(int first, int last, Make make) {
  Values values;
  for (int i = first; i <= last; ++i) values.push_back(make(i));
  return values;
}

void expect_test(const Values& differences, double positive_ranks, double p) {
  const SignedRankTest test = signed_rank_test(differences);
  EXPECT_EQ(test.positive_ranks, positive_ranks);
  EXPECT_NEAR(test.p, p, 1e-10);
}

// R 4.2: wilcox.test(d, exact = TRUE)
TEST(Wilcoxon, EqualsRWithoutTies) {
  expect_test({1.5, -0.4, 2.2, 3.1, 0.9, -1.1, 2.8, 1.9, 0.2}, 39, 0.0546875);
  expect_test({3}, 1, 1);
  expect_test({1, -2}, 1, 1);
  expect_test({1, 2, 3, 4, 5}, 15, 0.0625);
  expect_test({1, 2, 3, 4, 5, 6}, 21, 0.03125);
  expect_test(series(1, 40, [](int i) { return i % 3 == 0 ? -i : i; }), 547, 0.0661606162666);
  expect_test(series(1, 200, [](int i) { return i % 5 < 2 ? -i : i; }), 12060, 0.0139886752835);
}

// SciPy 1.10: permutation_test of the positive rank sum over every choice of signs.
TEST(Wilcoxon, EqualsScipyWithTiesAndZeros) {
  expect_test({1, 1, -1, 2, 2, 0, 3, -3, 4, 4, 0, 5}, 46.5, 0.0625);
  expect_test({2, 2, 2, 2, 2, 2, -2}, 24, 0.125);
  expect_test({0.1 + 0.2, 0.3, 0.3, 0.3, 0.3, 0.3, -0.3}, 24, 0.125);
  expect_test({0, 0, 0}, 0, 1);
}

// R: wilcox.test(d, exact = FALSE)
TEST(Wilcoxon, EqualsRForManyTiedPairs) {
  expect_test(series(0, 399, [](int i) { return i * 7 % 23 - 10; }), 42798.5, 0.00392992903276);
}

// R: p.adjust(p, "holm")
TEST(Holm, EqualsR) {
  EXPECT_THAT(holm(Values{0.01, 0.04, 0.03, 0.005, 0.6, 0.04}),
              is_near({0.05, 0.12, 0.12, 0.03, 0.6, 0.12}));
  EXPECT_THAT(holm(Values{0.7, 0.9}), is_near({1, 1}));
}

// R: friedman.test
TEST(Friedman, EqualsR) {
  const auto figures = [](const std::vector<Values>& blocks) {
    FriedmanTest test = friedman_test(blocks);
    test.mean_ranks.insert(test.mean_ranks.begin(), {test.statistic, test.p});
    return test.mean_ranks;
  };
  EXPECT_THAT(figures({{1, 2, 3}, {2, 3, 1}, {1, 3, 2}, {1, 2, 3}, {1, 3, 2}}),
              is_near({5.2, 0.0742735782143, 1.2, 2.6, 2.2}));
  EXPECT_THAT(figures({{0, 0, 1, 2},
                       {0, 0, 0, 0},
                       {3, 1, 4, 4},
                       {1, 2, 2, 5},
                       {0.5, 0.1, 0.9, 0.7},
                       {2, 2, 3, 3}}),
              is_near({12.2, 0.00672852293046, 1.75, 10.0 / 6, 19.0 / 6, 20.5 / 6}));
  EXPECT_THAT(figures({{1, 2, 3}, {1, 2, 3}}), is_near({4, 0.135335283237, 1, 2, 3}));
  // R has no answer here.
  EXPECT_THAT(figures({{7, 7, 7}}), is_near({0, 1, 2, 2, 2}));
}

// The recipes are a, b, c and so on; the best known value of every instance is 100.
class Study {
 public:
  Study(std::size_t instances, std::size_t recipes) {
    results.manifest.instances.resize(instances);
    for (std::size_t i = 0; i < instances; ++i) {
      instance(i).name = "i" + std::to_string(i);
      instance(i).best_known = 100;
    }
    for (RecipeEntry entry; results.manifest.recipes.size() < recipes;) {
      entry.name = entry.label = static_cast<char>('a' + results.manifest.recipes.size());
      results.manifest.recipes.push_back(entry);
    }
  }

  InstanceEntry& instance(std::size_t i) { return results.manifest.instances[i]; }
  // One cost for each seed from 1. Every run starts at 200 and finds its cost at step 50 of 100.
  void add(std::size_t instance, std::size_t recipe, const Values& costs) {
    for (std::size_t i = 0; i < costs.size(); ++i)
      results.runs.push_back(
          {instance, recipe, i + 1, costs[i], 100, 1, 0.5, {{0, 0, 200}, {0.5, 50, costs[i]}}});
  }
  Verdict verdict() const {
    const Scores scores(results);
    return verdict_of(scores, compare(scores).at(0));
  }

  Results results;
};

TEST(Verdict, WithManyInstancesCountsEachOnce) {
  // However many seeds agree, six instances against four show nothing.
  Study study(10, 2);
  for (std::size_t i = 0; i < 10; ++i) {
    study.add(i, 0, Values(100, i < 6 ? 101 : 102));
    study.add(i, 1, Values(100, i < 6 ? 102 : 101));
  }
  EXPECT_EQ(study.verdict().headline, "The data can't tell whether a or b is better.");
  EXPECT_THAT(study.verdict().evidence, HasSubstr("Of 10 instances, a wins 6, ties 0 and loses 4"));
}

TEST(Verdict, WithOneInstancePairsSeedsAndKnowsWhichWayIsBetter) {
  Study study(1, 2);
  study.add(0, 0, {104, 105, 106, 107, 108, 109});
  study.add(0, 1, {103, 103, 103, 103, 103, 103});
  EXPECT_EQ(study.verdict().headline, "b is better than a.");
  EXPECT_THAT(study.verdict().evidence, HasSubstr("(p = 0.031)"));
  EXPECT_THAT(study.verdict().basis, HasSubstr("about this instance alone"));
  study.instance(0).maximises = true;
  study.instance(0).best_known = 110;
  EXPECT_EQ(study.verdict().headline, "a is better than b.");
}

TEST(Verdict, CorrectsForManyComparisons) {
  for (const std::size_t seeds : {6, 7}) {
    Study study(1, 3);
    study.add(0, 0, Values(seeds, 105));
    study.add(0, 1, Values(seeds, 101));
    study.add(0, 2, Values(seeds, 101));
    const Verdict verdict = study.verdict();
    EXPECT_EQ(verdict.headline, seeds == 6 ? "The data can't tell which of the 3 recipes is better."
                                           : "b is better than a; the data can't tell it from c.");
    EXPECT_EQ(verdict.cautions.size(), seeds == 6 ? 1 : 0);
  }
}

TEST(Verdict, LeavesOutRunsThatHaveNoPartner) {
  Study study(2, 2);
  study.add(0, 0, {101, 101, 900});
  study.add(0, 1, {102, 102});
  study.add(1, 0, {900});
  EXPECT_THAT(study.verdict().evidence, HasSubstr("1.00% for a and 2.00% for b"));
  EXPECT_THAT(study.verdict().cautions,
              ElementsAre(HasSubstr("Too few"), HasSubstr("leaves out 2 runs")));
}

TEST(Verdict, RanksAFeasibleRunAboveEveryInfeasibleOne) {
  Study study(1, 3);
  study.instance(0).best_known.reset();
  study.add(0, 0, Values(8, 1));
  study.add(0, 1, Values(8, 50));
  for (auto& run : study.results.runs) run.violation = run.recipe == 0 ? 3 : 1e-3;
  study.add(0, 2, {100, 1e9, 100, 100, 100, 100, 100, 100});
  const Scores scores(study.results);
  const Comparison comparison = compare(scores).at(0);
  EXPECT_THAT(comparison.standings(), ElementsAre(2, 1, 0));
  EXPECT_EQ(study.verdict().headline, "c is better than b and a.");
  EXPECT_THAT(study.verdict().cautions, ElementsAre(HasSubstr("in 8 runs of a and 8 runs of b.")));
  EXPECT_EQ(scores.reference(0), 100);
  EXPECT_THAT(summary_csv(scores), HasSubstr("i0,a,0,8,,100,,,,,,,0,0.500000,1.000000,100,0,3\n"));
  EXPECT_EQ(comparison.contenders[2].hits, 7U);
  EXPECT_EQ(standings_table(scores, comparison).rows.back().back(), "0/8");
  EXPECT_THAT(reached_by(scores, comparison, 0, 1, Effort::steps, Values{100}), ElementsAre(0));
}

TEST(Verdict, CountsOneInfeasibleSeedForMoreThanAnyCosts) {
  Study study(10, 2);
  for (std::size_t i = 0; i < 10; ++i) {
    study.add(i, 0, {100, 100, 100, 100, 100});
    study.results.runs.back().violation = 1;
    study.add(i, 1, {900, 900, 900, 900, 900});
  }
  EXPECT_EQ(study.verdict().headline, "b is better than a.");
}

TEST(Summary, CountsHitsByTheCostsOwnSizeWhateverTheTolerance) {
  Study study(1, 1);
  study.instance(0).best_known = 1867.5;
  study.instance(0).tolerance = 35'000;
  study.add(0, 0, {1867.5, 1867.5 + 1e-10, 1867.51, 1983.5});
  const Scores scores(study.results);
  EXPECT_EQ(scores.summarise(scores.runs(0, 0)).hits, 2U);
}

TEST(Summary, MeasuresAgainstTheBestKnownValueOrTheBestRun) {
  Study study(4, 1);
  study.instance(0).name = "=1+1,\"x\"";
  study.add(0, 0, {100, 102, 104});
  study.instance(1).best_known.reset();
  study.add(1, 0, {50, 55});
  study.instance(2).best_known = 0;
  study.add(2, 0, {0, 3});
  study.instance(3).best_known = -200;
  study.add(3, 0, {-190});
  const Scores scores(study.results);
  const std::string csv = summary_csv(scores);
  EXPECT_EQ(csv.substr(csv.find('\n') + 1),
            "\"'=1+1,\"\"x\"\"\",a,0,3,100,100,100,102,0,2,4,2,1,0.500000,1.000000,100,3,0\n"
            "i1,a,0,2,,50,50,52.5,0,5,10,7.07106781,1,0.500000,1.000000,100,2,0\n"
            "i2,a,0,2,0,0,0,1.5,,,,,1,0.500000,1.000000,100,2,0\n"
            "i3,a,0,1,-200,-200,-190,-190,5,5,5,0,0,0.500000,1.000000,100,1,0\n");
  EXPECT_THAT(notes_on(scores),
              ElementsAre(HasSubstr("No best value is known for i1"), HasSubstr("of i2 is 0")));
  EXPECT_EQ(compare(scores)[0].contenders[0].gap.value().mean, 4);
}

TEST(Summary, BeatingAProvenOptimumIsAnErrorBeyondRounding) {
  Study study(1, 1);
  study.add(0, 0, {100 - 1e-8});
  EXPECT_THAT(errors_in(Scores(study.results)), ElementsAre());
  EXPECT_THAT(notes_on(Scores(study.results)),
              ElementsAre(HasSubstr("beats the best known value")));
  study.instance(0).optimal = true;
  EXPECT_THAT(errors_in(Scores(study.results)),
              ElementsAre(HasSubstr("beats the proven optimum 100")));
  study.instance(0).tolerance = 1;
  EXPECT_THAT(errors_in(Scores(study.results)), ElementsAre());
}

TEST(Curves, FollowTheImprovements) {
  Study study(1, 1);
  study.add(0, 0, {100, 101, 102, 110, 112});
  const Scores scores(study.results);
  const Comparison comparison = compare(scores)[0];
  const Values steps{49, 50};
  const Convergence curve = convergence_of(scores, comparison, 0, Effort::steps, steps);
  EXPECT_THAT(curve.mean, is_near({100, 5}));
  EXPECT_THAT(curve.low, is_near({100, 0.4}));
  EXPECT_THAT(curve.high, is_near({100, 11.2}));
  EXPECT_THAT(reached_by(scores, comparison, 0, 2, Effort::steps, steps), is_near({0, 60}));
  EXPECT_THAT(reached_by(scores, comparison, 0, 0, Effort::seconds, Values{0.4, 1}),
              is_near({0, 20}));
}

TEST(Curves, ThinningDelaysNoCostByMoreThanATenth) {
  std::vector<Improvement> all;
  for (Steps step = 0; step <= 20'000; ++step)
    all.push_back({0, step, "", {static_cast<Cost>(-step), 0}});
  const std::vector<Milestone> kept = thinned(all);
  EXPECT_LT(kept.size(), 100);
  EXPECT_EQ(kept.front().steps, 0);
  EXPECT_EQ(kept.back().steps, 20'000);
  for (std::size_t i = 1; i < kept.size(); ++i)
    EXPECT_LE(10 * kept[i].steps, 11 * (kept[i - 1].steps + 1));

  for (Improvement& improvement : all) improvement.member = std::to_string(improvement.steps % 2);
  EXPECT_LE(thinned(all).size(), 200);
}

TEST(Cores, TimedRunsNeverShareOne) {
  const CpuAllowance any{"x", {0, 1, 2, 3}, 99};
  const CpuAllowance bound{"x", {0}, 99};
  const CpuAllowance eager{"x", {0, 1, 2, 3}, 99, 8};
  const auto shares = [](const std::vector<CpuAllowance>& allowances, bool timed) {
    return share_cores(allowances, timed);
  };
  EXPECT_THAT(shares({eager}, true), ElementsAre(4));
  EXPECT_THAT(shares({eager}, false), ElementsAre(8));
  EXPECT_THAT(shares({any, any, any}, true), ElementsAre(2, 1, 1));
  EXPECT_THAT(shares({any, bound, bound}, true), ElementsAre(3, 1, 0));
  EXPECT_THAT(shares({any, bound, bound}, false), ElementsAre(3, 1, 1));
  EXPECT_THAT(shares({any, {"y", {0, 1, 2, 3}, 2}, {"z", {0, 1}, 99, 1}}, true),
              ElementsAre(4, 2, 1));
}

}  // namespace
}  // namespace tabusa::experiment
