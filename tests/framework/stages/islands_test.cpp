#include <fmt/core.h>
#include <gtest/gtest.h>

#include "framework/stages/rig.hpp"

namespace tabusa::testing {
namespace {

// Stands for a machine with many cores, and notes how many tasks it is given at once.
class SimulatedWorkers final : public Executor {
 public:
  explicit SimulatedWorkers(int count) : count_(count) {}

  int threads() const override { return count_; }
  void run(std::size_t count, const std::function<void(std::size_t)>& task) override {
    widths.push_back(count);
    SerialExecutor().run(count, task);
  }

  std::vector<std::size_t> widths;

 private:
  int count_;
};

TEST(Islands, FeedSixtyFourWorkersFromStartToEnd) {
  Rig rig("time: 1s", "{use: ts}");
  for (const char* name : {"qap", "auto", "relaxed", "mapping", "mapping-small", "matching"}) {
    // The workers share one real core, so on a slow machine they need longer until each has a
    // result.
    bool all_have_results = false;
    for (int seconds = 1; seconds <= 32 && !all_have_results; seconds *= 2) {
      const Recipe recipe = load_recipe(catalogue(), name, {.time = fmt::format("{}s", seconds)});
      rig.recipe = fit_to_problem(catalogue(), recipe, rig.problem.component());
      SimulatedWorkers workers(64);
      const Result result =
          solve({.recipe = rig.recipe, .problem = rig.problem, .executor = workers});
      ASSERT_EQ(result.members.size(), 64);
      all_have_results = std::ranges::count(result.members, infinity, &MemberResult::cost) == 0;
      if (all_have_results) {
        EXPECT_EQ(std::ranges::min(workers.widths), 64) << name;
      }
    }
    EXPECT_TRUE(all_have_results) << name;
  }
}

TEST(Islands, AreInEveryRecipeThatAProblemNames) {
  for (const char* name : {"tsp", "flowshop", "allocation", "allocation-flows", "fewest-colours",
                           "fewest-conflicts", "matching-large"})
    EXPECT_TRUE(spreads_over_ranks(load_recipe(catalogue(), name))) << name;
}

TEST(Islands, DivideAStepLimitAndIgnoreTheThreads) {
  for (const Steps steps : {0, 2, 1001}) {
    const Rig rig(fmt::format("steps: {}", steps),
                  "{use: iterated-ts}\nislands: {width: 3, rounds: 7}");
    const Result result = rig.run();
    EXPECT_EQ(result.steps, steps);
    EXPECT_EQ(result.stop, StopReason::steps);
    ASSERT_EQ(result.members.size(), 3);
    EXPECT_EQ(result.members[0].steps, (steps + 2) / 3);
    EXPECT_EQ(result.members[2].steps, steps / 3);
    EXPECT_EQ(result.members[1].sent, steps > 100 ? 6 : 0);
    EXPECT_EQ(fingerprint(rig.run(8)), fingerprint(result));
  }
}

TEST(Islands, OfWidthOneAreThePipelineItself) {
  EXPECT_EQ(fingerprint(Rig("steps: 500", "{use: ts}\nislands: {width: 1}").run(4)),
            fingerprint(Rig("steps: 500", "{use: ts}").run()));
}

}  // namespace
}  // namespace tabusa::testing
