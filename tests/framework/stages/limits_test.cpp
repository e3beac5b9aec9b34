#include <gtest/gtest.h>

#include "framework/stages/rig.hpp"

namespace tabusa::testing {
namespace {

TEST(Limits, AnOverallTimeEndsPhasesOfAnyLength) {
  const Result result = Rig("time: 0.2s", R"(
    sequence:
      stages:
        - use: {recipe: sa, stop: {time: 0.1s}}
        - use: {recipe: ts, stop: {time: 10s}}
        - use: ts)")
                            .run();
  EXPECT_EQ(result.stop, StopReason::time);
  EXPECT_GE(result.seconds, 0.2);
  // Far below the inner limit, and loose enough for a busy machine.
  EXPECT_LT(result.seconds, 2);
}

TEST(Limits, AnInnerStageNeverResetsAnOuterStall) {
  for (const std::string pipeline :
       {"{iterate: {run: {use: {recipe: ts, stop: {stall: 7}}}}}",
        "{sequence: {stages: [{use: {recipe: ts, stop: {steps: 90}}}, {use: ts}]}}",
        "{population: {size: 3, run: {use: {recipe: ts, stop: {steps: 11}}}}}"}) {
    const Result result = Rig("stall: 300", pipeline).run();
    EXPECT_EQ(result.stop, StopReason::stall) << pipeline;
    // From its own best, there is little or nothing left to find.
    const Result again =
        Rig("stall: 300", pipeline, random_qap(5, 1))
            .run(1, 1, Rig("steps: 500", "{use: ts}", random_qap(5, 1)).run().solution);
    EXPECT_EQ(again.steps, 300) << pipeline;
  }
  const Result result =
      Rig("stall: 300", "{iterate: {run: {use: {recipe: ts, stop: {stall: 7}}}}}").run();
  EXPECT_EQ(result.steps, result.improvements.back().steps + 300);
}

TEST(Limits, AnUnreachableTargetChangesNoStep) {
  for (const std::string recipe : {"sa", "cooperative", "auto"}) {
    const std::string pipeline = "{use: " + recipe + "}";
    EXPECT_EQ(fingerprint(Rig("steps: 9000, target: -1", pipeline).run()),
              fingerprint(Rig("steps: 9000", pipeline).run()))
        << recipe;
  }
}

TEST(Limits, ATargetOfZeroOrBelowIsATarget) {
  const std::string instance = random_qap(12, 1, 21, -10);
  for (const int target : {0, -500}) {
    const Result result =
        Rig("steps: 1e7, target: " + std::to_string(target), "{use: ts}", instance).run();
    EXPECT_EQ(result.stop, StopReason::target);
    EXPECT_LE(result.cost, target);
    EXPECT_LT(result.steps, 100);
  }
}

TEST(Limits, TheTightestWinsAndSharesAreOfTheEnclosingStage) {
  const auto steps = [](const std::string& stop, const std::string& first,
                        const std::string& second) {
    return Rig(stop, "{sequence: {stages: [{use: {recipe: ts, stop: {" + first +
                         "}}}, {use: {recipe: ts, stop: {" + second + "}}}]}}")
        .run()
        .steps;
  };
  EXPECT_EQ(steps("steps: 1000", "budget: 30%", "budget: 20%"), 500);
  EXPECT_EQ(steps("steps: 1000", "steps: 2n", "steps: 0.5n^2"), 240);
  EXPECT_EQ(steps("steps: 100", "steps: 70", "steps: 70"), 100);
}

TEST(Limits, ATurnCountsEvenWithoutSteps) {
  const Result result =
      Rig("steps: 25", "{iterate: {run: {search: {neighbourhood: rotate}}}}", random_qap(2, 1))
          .run();
  EXPECT_EQ(result.steps, 25);
  EXPECT_EQ(result.stop, StopReason::steps);
}

TEST(Limits, AScheduleSpansWhatRemainsOfTheEnclosingLimit) {
  const std::string first = "{use: {recipe: ts, stop: {steps: 3}}}";
  const Result inherited =
      Rig("steps: 3003", "{sequence: {stages: [" + first + ", {use: sa}]}}").run();
  const Result own = Rig("steps: 1e9", "{sequence: {stages: [" + first +
                                           ", {use: {recipe: sa, stop: {steps: 3000}}}]}}")
                         .run();
  EXPECT_EQ(fingerprint(inherited), fingerprint(own));
}

TEST(Limits, AnInterruptEndsEveryStageWithItsBest) {
  for (const std::string recipe : {"ts", "sa", "cooperative", "auto", "iterated-ts"}) {
    const Rig rig("time: 1h", "{use: " + recipe + "}");
    TbbExecutor executor(2);
    std::atomic<bool> interrupt = false;
    Cost reported = 0;
    const Result result = solve({.recipe = rig.recipe,
                                 .problem = rig.problem,
                                 .executor = executor,
                                 .interrupt = &interrupt,
                                 .on_progress = [&](const Progress& progress) {
                                   reported = progress.score.cost;
                                   interrupt = true;
                                 }});
    EXPECT_EQ(result.stop, StopReason::interrupted) << recipe;
    EXPECT_LE(result.cost, reported) << recipe;
    EXPECT_EQ(result.cost, rig.problem.evaluate(result.solution)) << recipe;
  }
}

}  // namespace
}  // namespace tabusa::testing
