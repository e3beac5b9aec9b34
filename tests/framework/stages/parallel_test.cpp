#include <gtest/gtest.h>

#include "framework/stages/rig.hpp"
#include "stages/portfolio/sharing.hpp"

namespace tabusa::testing {
namespace {

std::vector<Member> members_costing(const std::vector<Cost>& costs) {
  std::vector<Member> members(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i)
    members[i].standing.best = {{static_cast<std::int32_t>(i)}, {costs[i], 0}};
  return members;
}

// Whose solution each member has.
std::vector<int> owners(const std::vector<Member>& members) {
  std::vector<int> result(members.size());
  std::ranges::transform(members, result.begin(),
                         [](const Member& member) { return member.standing.best.solution[0]; });
  return result;
}

TEST(Sharing, ARingPassesASolutionOnePlaceARound) {
  auto members = members_costing({1, 5, 9, 9, 3});
  share(members, Topology::ring, Rig("steps: 1", "{use: ts}").problem);
  EXPECT_EQ(owners(members), (std::vector{0, 0, 1, 3, 4}));
  EXPECT_EQ(members[1].adopted, 1);
  EXPECT_EQ(members[3].adopted, 0);
  EXPECT_EQ(members[3].sent, 1);
}

TEST(Sharing, AllWhoAreBehindAndStillRunTakeTheLeaders) {
  auto members = members_costing({5, 2, 2, 7});
  members[3].standing.reason = StopReason::exhausted;
  share(members, Topology::all, Rig("steps: 1", "{use: ts}").problem);
  EXPECT_EQ(owners(members), (std::vector{1, 1, 2, 3}));
  EXPECT_EQ(members[1].sent, 2);
}

TEST(Portfolio, AMemberThatIsBehindGoesOnFromABetterSolution) {
  const std::string members =
      "members: [{name: good, run: {use: ts}}, {name: idle, run: {search: {select: random}}}]";
  const Result alone = Rig("steps: 2000", "{portfolio: {" + members + "}}").run(2);
  const Result shared =
      Rig("steps: 2000", "{portfolio: {share: {rounds: 4}, " + members + "}}").run(2);
  EXPECT_EQ(alone.steps, 4000);
  EXPECT_EQ(alone.members[1].adopted, 0);
  EXPECT_EQ(shared.members[0].cost, alone.members[0].cost);
  EXPECT_EQ(shared.members[0].sent, 3);
  EXPECT_GE(shared.members[1].adopted, 1);
  EXPECT_LT(shared.members[1].cost, alone.members[1].cost);
}

TEST(Portfolio, EveryOneOfManyMembersGetsItsShareOfTime) {
  const Result result =
      Rig("time: 1s", "{portfolio: {members: [{copies: 64, run: {use: ts}}]}}").run(2);
  ASSERT_EQ(result.members.size(), 64U);
  // A busy machine takes whole turns away, so this only shows that nobody starves.
  for (const MemberResult& member : result.members)
    EXPECT_GT(member.steps, result.steps / 64 / 8) << member.name;
}

TEST(Portfolio, ATargetStopsAllMembersAndRepeats) {
  const Cost target = Rig("steps: 1500", "{use: ts}").run().cost * 1.002;
  const std::string stop = "target: " + std::to_string(target);
  const std::string pipeline =
      "{portfolio: {members: [{run: {search: {select: random}}}, {copies: 3, run: {use: ts}}]}}";
  const Rig counted(stop + ", steps: 1e12", pipeline);
  const Result result = counted.run();
  EXPECT_EQ(result.stop, StopReason::target);
  EXPECT_LT(result.steps, 100'000);
  for (const int threads : {2, 4})
    EXPECT_EQ(fingerprint(counted.run(threads)), fingerprint(result));
  EXPECT_EQ(Rig(stop + ", time: 1h", pipeline).run(2).stop, StopReason::target);
}

TEST(Portfolio, CopiesPerThreadFollowTheThreads) {
  const Rig rig("steps: 10",
                "{portfolio: {members: [{name: a, copies: per-thread, run: {use: ts}}]}}");
  EXPECT_EQ(rig.run(1).members.size(), 1U);
  EXPECT_EQ(rig.run(3).members.at(2).name, "a#3");
}

TEST(Portfolio, AFailingMemberEndsAlone) {
  const Result result = Rig("steps: 500",
                            "{portfolio: {share: {rounds: 5}, members: [{name: bad, run: {search: "
                            "{accept: fails-later}}}, {run: {use: ts}}]}}")
                            .run(2);
  ASSERT_EQ(result.failures.size(), 1U);
  EXPECT_EQ(result.failures[0].member, "bad");
  EXPECT_EQ(result.failures[0].message,
            "the acceptance criterion \"plain/fails-later\" failed: as promised");
  EXPECT_EQ(result.members[0].steps, 20);
  EXPECT_EQ(result.members[1].steps, 500);
  EXPECT_EQ(result.stop, StopReason::steps);
}

TEST(Failure, TheBestSoFarSurvivesIt) {
  for (const std::string pipeline :
       {"{search: {accept: fails-later}}", "{population: {run: {search: {accept: fails-later}}}}",
        "{portfolio: {members: [{copies: 2, run: {search: {accept: fails-later}}}]}}"}) {
    const Rig rig("steps: 5000", pipeline);
    const Result result = rig.run(2);
    EXPECT_FALSE(result.failures.empty()) << pipeline;
    EXPECT_EQ(result.stop, StopReason::failed) << pipeline;
    EXPECT_EQ(result.cost, rig.problem.evaluate(result.solution)) << pipeline;
  }
}

TEST(Population, MakesDoWithTheFoundersThatItsShareOfTheBudgetAllows) {
  const auto run_with = [](const std::string& size) {
    return fingerprint(
        Rig("steps: 1000",
            "{population: {" + size + ", brood: 2, run: {use: {recipe: ts, stop: {steps: 10}}}}}")
            .run(2));
  };
  // Five founders use up 5%, and the sixth is of the same brood.
  EXPECT_EQ(run_with("size: 100, founding: 5%"), run_with("size: 6"));
  EXPECT_NE(run_with("size: 100, founding: 5%"), run_with("size: 100"));
}

TEST(Population, RenewsItselfOnceItHasConverged) {
  // Founders from one constructor and one descent are all the same, so only renewal finds anything
  // new.
  const auto cost_with = [](const std::string& patience) {
    return Rig("steps: 3000", "{population: {size: 2, patience: " + patience +
                                  ", run: {search: {accept: better}}}}\nstart: identity")
        .run()
        .cost;
  };
  const Cost descent = Rig("", "{search: {accept: better}}\nstart: identity").run().cost;
  EXPECT_EQ(cost_with("1e9"), descent);
  EXPECT_LT(cost_with("8"), descent);
}

}  // namespace
}  // namespace tabusa::testing
