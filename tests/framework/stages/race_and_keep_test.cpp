#include <gmock/gmock.h>

#include "framework/stages/rig.hpp"
#include "support/refusal.hpp"

namespace tabusa::testing {
namespace {

using ::testing::HasSubstr;

constexpr auto racers =
    "members: [{name: idle, copies: 2, run: {search: {select: random}}}, {name: good, run: {use: "
    "ts}}]";

TEST(Race, GivesThePlacesOfThoseBehindToCopiesOfTheLeaders) {
  const Rig rig("steps: 2000",
                std::string("{portfolio: {race: {rounds: 4, keep: 30%}, ") + racers + "}}");
  const Result result = rig.run(2);
  std::vector<std::string> lines;
  for (const MemberResult& member : result.members)
    lines.push_back(member.name + " " + std::to_string(member.steps) + " " +
                    std::to_string(member.dropped));
  EXPECT_THAT(lines,
              ::testing::ElementsAre("idle#1 500 1", "good (for idle#1) 1500 0", "idle#2 500 1",
                                     "good (for idle#2) 1500 0", "good 2000 0"));
  EXPECT_EQ(result.steps, 6000);
  EXPECT_EQ(result.stages.at(1).steps, 1000);
  EXPECT_EQ(fingerprint(rig.run(1)), fingerprint(result));
}

TEST(Race, RunsByTheClockToo) {
  const Result result =
      Rig("time: 0.4s", std::string("{portfolio: {race: {keep: 1%}, ") + racers + "}}").run(2);
  EXPECT_GT(result.members.at(0).dropped, 0);
  EXPECT_GT(result.members.at(1).steps, 0);
  EXPECT_EQ(result.stop, StopReason::time);
}

TEST(Race, WithOnlyLeadersIsAPlainPortfolio) {
  const auto with = [](const std::string& plan) {
    return Rig("steps: 500", "{portfolio: {" + plan + racers + "}}");
  };
  EXPECT_EQ(fingerprint(with("race: {keep: 100%}, ").run()), fingerprint(with("").run()));
  EXPECT_THAT(refusal_of([&] { with("race: {}, share: {}, "); }),
              HasSubstr("either shares or races"));
}

TEST(Keep, GivesTheBestDistinctSolutionsThatTheSearchVisited) {
  // A random walk of this length visits all 120.
  const Rig rig("steps: 5000", "{search: {select: random}}", random_qap(5, 1));
  std::vector<Cost> costs;
  Solution solution{0, 1, 2, 3, 4};
  do {
    costs.push_back(rig.problem.evaluate(solution));
  } while (std::ranges::next_permutation(solution).found);
  std::ranges::sort(costs);
  for (const std::size_t count : {1, 7, 500}) {
    const Result result = rig.keeping({count});
    ASSERT_EQ(result.solutions.size(), std::min<std::size_t>(count, 120));
    for (std::size_t i = 0; i < result.solutions.size(); ++i)
      EXPECT_EQ(result.solutions[i].score.cost, costs[i]);
  }
}

TEST(Keep, KeepsThemApartChangesNoStepAndRepeatsOnAnyThreads) {
  for (const std::string recipe : {"ts", "auto", "cooperative", "tempering", "grasp", "alns"}) {
    for (const std::int32_t distance : {1, 12}) {
      SCOPED_TRACE(recipe + " " + std::to_string(distance));
      const Rig rig("steps: 8000", "{use: " + recipe + "}");
      const Result result = rig.keeping({5, distance});
      const Result again = rig.keeping({5, distance}, 3);
      EXPECT_EQ(fingerprint(result), fingerprint(rig.run()));
      ASSERT_EQ(result.solutions.size(), 5);
      EXPECT_EQ(result.solutions[0].solution, result.solution);
      for (std::size_t i = 0; i < 5; ++i) {
        const Priced& one = result.solutions[i];
        EXPECT_EQ(one.solution, again.solutions.at(i).solution);
        EXPECT_EQ(one.score.cost, rig.problem.evaluate(one.solution));
        for (const Priced& better : std::span(result.solutions).first(i)) {
          EXPECT_LE(better.score.cost, one.score.cost);
          EXPECT_GE(rig.problem.distance(better.solution, one.solution), distance);
        }
      }
    }
  }
}

TEST(Keep, OffersNoInfeasibleSolutionBesideAFeasibleOne) {
  const Result result = Rig("steps: 3000", "{use: ts}", "3", "integer-ring").keeping({27});
  EXPECT_GT(result.solutions.size(), 1);
  for (const Priced& kept : result.solutions) EXPECT_TRUE(kept.score.is_feasible());
}

}  // namespace
}  // namespace tabusa::testing
