#include <gtest/gtest.h>

#include <numeric>

#include "framework/stages/rig.hpp"

namespace tabusa::testing {
namespace {

std::pair<Solution, Cost> optimum_of(const Problem& problem) {
  Solution p(problem.size());
  std::iota(p.begin(), p.end(), 0);
  std::pair<Solution, Cost> best{p, infinity};
  do {
    if (problem.evaluate(p) < best.second) best = {p, problem.evaluate(p)};
  } while (std::next_permutation(p.begin(), p.end()));
  return best;
}

// The best swap's result, the first among equals; the solution itself if no swap improves it.
Solution steepest_step(const Problem& problem, const Solution& from) {
  Solution best = from;
  for (int a = 0; a < problem.size(); ++a) {
    for (int b = a + 1; b < problem.size(); ++b) {
      Solution next = from;
      std::swap(next[a], next[b]);
      if (problem.evaluate(next) < problem.evaluate(best)) best = next;
    }
  }
  return best;
}

TEST(Search, SteepestDescentEqualsAPlainOne) {
  const Rig rig("", "{search: {select: best, accept: better}}", random_qap(15, 2, 3));
  Solution expected(15);
  std::iota(expected.begin(), expected.end(), 0);
  const Result result = rig.run(1, 1, expected);
  Steps scans = 1;
  for (; steepest_step(rig.problem, expected) != expected; ++scans)
    expected = steepest_step(rig.problem, expected);
  EXPECT_EQ(result.solution, expected);
  EXPECT_EQ(result.steps, scans);
  EXPECT_EQ(result.stop, StopReason::exhausted);
}

TEST(Search, EveryKindOfDescentEndsAtALocalOptimum) {
  for (const std::string select : {"best", "first", "random", "sweep"}) {
    const Rig rig("", "{search: {select: " + select + ", accept: better}}");
    const Result result = rig.run();
    EXPECT_EQ(result.stop, StopReason::exhausted) << select;
    EXPECT_EQ(steepest_step(rig.problem, result.solution), result.solution) << select;
  }
}

// Shortlists, batches and kernels change nothing against one evaluation a move. Entries of two
// values give many ties.
TEST(Search, FastDeltasTakeTheStepsOfFullEvaluation) {
  for (const int values : {2, 100}) {
    for (const std::string search :
         {"select: best, tabu: robust",
          "select: best, tabu: {fifo: {tenure: 3n}}, aspiration: none",
          "select: best, tabu: [reactive, visited]", "select: first, tabu: {robust: {forget: 50}}",
          "select: sweep, accept: metropolis",
          "select: random, tabu: frequency, accept: metropolis",
          "select: best, neighbourhood: [swap, reverse], tabu: robust",
          "select: random, neighbourhood: [insert, swap, rotate], tabu: fifo, accept: late"}) {
      const std::string instance = random_qap(14, 3, values);
      const std::string pipeline = "{search: {" + search + "}}";
      const Result fast = Rig("steps: 400", pipeline, instance).run();
      const Result plain = Rig("steps: 400", pipeline, instance, "plain-qap").run();
      EXPECT_EQ(fingerprint(fast), fingerprint(plain)) << search;
      EXPECT_EQ(fast.improvements.back().steps, plain.improvements.back().steps) << search;
    }
  }
}

TEST(Search, RecipesThatNeverFreezeFindASmallOptimum) {
  for (const std::string recipe : {"ts", "portfolio", "cooperative", "auto"}) {
    const Rig rig("steps: 20000", "{use: " + recipe + "}", random_qap(6, 4, 100, -30));
    EXPECT_EQ(rig.run().cost, optimum_of(rig.problem).second) << recipe;
  }
}

TEST(Search, OneHotStepFromTheOptimumStillReturnsIt) {
  const Rig rig("steps: 1", "{search: {select: random, accept: always}}", random_qap(7, 5));
  const auto [optimum, cost] = optimum_of(rig.problem);
  const Result result = rig.run(1, 1, optimum);
  EXPECT_EQ(result.solution, optimum);
  EXPECT_EQ(result.cost, cost);
  EXPECT_EQ(result.steps, 1);
}

TEST(Search, StepsCountWhenEveryMoveIsTabu) {
  for (const std::string select : {"best", "first", "random", "sweep"}) {
    const std::string pipeline =
        "{search: {select: " + select + ", tabu: everything, aspiration: none}}";
    const Result counted = Rig("steps: 30", pipeline, random_qap(40, 1)).run();
    EXPECT_EQ(counted.steps, 30) << select;
    EXPECT_EQ(counted.improvements.size(), 1U) << select;
    EXPECT_EQ(Rig("time: 20ms", pipeline).run().stop, StopReason::time) << select;
  }
}

TEST(Search, AspirationLetsTabuMovesToANewBestThrough) {
  const Result aspiring = Rig("steps: 100", "{search: {tabu: everything}}").run();
  EXPECT_EQ(aspiring.solution, Rig("", "{search: {accept: better}}").run().solution);
}

TEST(Search, ASingleSolutionEndsEveryStageAtOnce) {
  for (const std::string recipe : {"ts", "sa", "portfolio", "auto", "iterated-ts"}) {
    const Result result = Rig("time: 1h", "{use: " + recipe + "}", "1 3 4").run();
    EXPECT_EQ(result.cost, 12) << recipe;
    EXPECT_EQ(result.stop, StopReason::exhausted) << recipe;
  }
}

TEST(Search, RealCostsSurviveResynchronisation) {
  const Rig rig("steps: 40000", "{use: ts}", random_qap(9, 6, 1000, 0, 0.0137));
  ASSERT_GT(rig.problem.tolerance(), 0);
  const Result result = rig.run();
  EXPECT_TRUE(result.failures.empty());
  EXPECT_EQ(result.cost, rig.problem.evaluate(result.solution));
}

}  // namespace
}  // namespace tabusa::testing
