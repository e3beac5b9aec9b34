// How the host runs the jobs of a plugin's stage.

#include <gmock/gmock.h>

#include "framework/stages/rig.hpp"
#include "support/refusal.hpp"

namespace tabusa::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Result scripted(const std::string& jobs, const std::string& stop = "steps: 1000", int threads = 2) {
  return Rig(stop, "{scripted: {jobs: [" + jobs + "]}}").run(threads);
}

TEST(Jobs, EndAtTheirOwnLimits) {
  const Result result = scripted("{steps: 7}, {share: 10%}, {steps: 2n}, {alone: true}");
  EXPECT_THAT(figure(result, "steps"), ElementsAre(7, 100, 40, 1));
  EXPECT_EQ(result.steps, 148);
}

TEST(Jobs, OfOneBatchDivideTheStepsThatAreLeft) {
  const Result result = scripted("{steps: 100}, {with-next: true}, {with-next: true}, {steps: 5}");
  EXPECT_THAT(figure(result, "steps"), ElementsAre(100, 300, 300, 5));
}

TEST(Jobs, NeverPassAStepLimitThatIsBelowTheirNumber) {
  for (const Steps limit : {0, 1, 2}) {
    const Result result =
        scripted("{with-next: true}, {with-next: true}, {}", "steps: " + std::to_string(limit));
    EXPECT_EQ(result.steps, limit);
    EXPECT_TRUE(result.score().exists());
  }
}

TEST(Jobs, ACopyThatIsPausedGoesOnAsIfItWereNot) {
  const std::vector whole = figure(scripted("{copy: 1, steps: 90}"), "costs");
  const Result paused = scripted(
      "{copy: 1, steps: 20}, {copy: 2, steps: 9, with-next: true}, "
      "{copy: 1, resume: true, steps: 40}, {copy: 1, resume: true, share: 3%}");
  EXPECT_THAT(figure(paused, "steps"), ElementsAre(20, 9, 40, 30));
  EXPECT_EQ(figure(paused, "costs").back(), whole.at(0));
}

TEST(Jobs, AShareOfTimePausesACopy) {
  const Result result =
      scripted("{copy: 1, share: 0.01%}, {copy: 1, resume: true, share: 0.01%}", "time: 100s");
  EXPECT_EQ(figure(result, "steps").size(), 2);
  EXPECT_LT(result.seconds, 50);
}

TEST(Jobs, AStageThatMisbehavesIsNamedAndTheBestIsKept) {
  const auto run = [](const std::string& fault) {
    return Rig("steps: 1e6",
               "{misbehaves: {run: {use: {recipe: ts, stop: {steps: 50}}}, fault: " + fault + "}}")
        .run(2);
  };
  const Cost first = scripted("{steps: 50}").cost;
  for (const auto& [fault, message] : std::vector<std::pair<std::string, std::string>>{
           {"nothing", "asked for nothing 10,000 times in a row"},
           {"child", "named a child that it lacks"},
           {"kind", "named a child that it lacks: its handle is that of the perturbation"},
           {"text", "named a child that it lacks"},
           {"mate", "gave a job a `mate`, but no crossover"},
           {"invalid", "gave a job an invalid solution"},
           {"short", "failed: it gave a job a solution of 1 values, not 20"},
           {"resume", "asked to resume copy 3, which no job has started"},
           {"twice", "asked for two jobs on copy 1 in one batch"},
           {"temperature", "set the temperature of a child that has none"},
           {"share", "gave a job the share 2"},
           {"flood", "asked for more than 65,536 jobs at once"},
           {"throw", "failed: out of ideas"}}) {
    const Result result = run(fault);
    ASSERT_EQ(result.failures.size(), 1) << fault;
    EXPECT_THAT(result.failures[0].message,
                HasSubstr("the stage \"directors/misbehaves\" " + message));
    EXPECT_EQ(result.cost, first) << fault;
    EXPECT_EQ(result.stop, StopReason::failed) << fault;
  }
}

TEST(Jobs, TheParametersOfAPluginsStageAreCheckedLikeAnyOthers) {
  const auto refused = [](const std::string& pipeline) {
    return refusal_of([&] { Rig("steps: 1", pipeline); });
  };
  EXPECT_THAT(refused("scripted"), HasSubstr("needs the key \"jobs\""));
  EXPECT_THAT(refused("{scripted: {jobs: []}}"), HasSubstr("needs at least one entry"));
  EXPECT_THAT(refused("{scripted: {jobs: {stesp: 1}}}"), HasSubstr("Did you mean \"steps\""));
  EXPECT_THAT(refused("{scripted: {jobs: {share: 3}}}"), HasSubstr("Write it like 30%"));
  EXPECT_THAT(refused("{scriptd: {}}"), HasSubstr("Did you mean \"scripted\""));
  EXPECT_EQ(Rig("", "{directors/scripted: {jobs: {}, stop: {steps: 9}}}").run().steps, 9);
}

TEST(Accounts, HaveTheFiguresOfAStagesLastRunOnAnyThreads) {
  const Rig short_turns(
      "steps: 4000",
      "{population: {run: {alns: {run: {search: {stop: {steps: 5}}}, stop: {steps: 50}}}}}");
  const auto weights = [&](int threads) {
    return short_turns.run(threads).stages.at(1).figures.at(0).values;
  };
  EXPECT_NE(weights(1).at(0), 0.5);
  for (const int threads : {2, 4, 8}) EXPECT_EQ(weights(threads), weights(1));
}

TEST(Accounts, SayWhatEachStageDid) {
  const Result result = Rig("steps: 1000", R"(
    sequence:
      stages:
        - use: {recipe: sa, stop: {budget: 30%}}
        - portfolio:
            members:
              - {name: bred, copies: 2, run: {population: {run: {search: {stop: {steps: 10}}}, brood: 5}}})")
                            .run(2);
  std::vector<std::string> lines;
  for (const StageResult& stage : result.stages)
    lines.push_back(stage.path + " " + std::to_string(stage.runs) + " " +
                    std::to_string(stage.steps));
  const std::string bred = "pipeline.sequence.stages.1.portfolio.members.bred.run.population";
  EXPECT_THAT(lines,
              ElementsAre("pipeline.sequence 1 1700", "pipeline.sequence.stages.0.search 1 300",
                          "pipeline.sequence.stages.1.portfolio 1 1400", bred + " 2 1400",
                          bred + ".run.search 140 1400"));
  const std::vector<StageResult>& stages = result.stages;
  EXPECT_EQ(stages[0].improvements, std::ssize(result.improvements));
  EXPECT_EQ(stages[1].improvements + stages[2].improvements, stages[0].improvements);
  EXPECT_GT(stages[1].improvements, 0);
  EXPECT_GT(stages[4].seconds, 0);
  EXPECT_GE(stages[0].seconds, stages[1].seconds + stages[2].seconds);
}

}  // namespace
}  // namespace tabusa::testing
