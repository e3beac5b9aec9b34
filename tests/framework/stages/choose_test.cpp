#include <fmt/core.h>
#include <gtest/gtest.h>

#include "framework/stages/rig.hpp"

namespace tabusa::testing {
namespace {

// In the identity layout this costs 36, and its three swaps add 2, 6 and 16: the mean is 8.
constexpr auto three = "3  0 0 0 0 0 0 0 0 0  0 0 0 0 0 0 0 0 0  12 13 15 13 12 20 15 20 12";

// The probe takes 1 step, the first case 10 and the second 100.
Steps steps_given(const std::string& first, const std::string& second = "") {
  constexpr auto pipeline =
      "{{choose: {{probe: {{search: {{accept: better}}}}, cases: [{{{} run: {{search: {{stop: "
      "{{steps: 10}}}}}}}}, "
      "{{{} run: {{search: {{stop: {{steps: 100}}}}}}}}]}}}}\nstart: identity";
  return Rig("", fmt::format(pipeline, first, second), three).run().steps;
}

TEST(Choose, RunsTheFirstCaseWhoseConditionsAllHold) {
  EXPECT_EQ(steps_given(""), 11);
  EXPECT_EQ(steps_given("min-ruggedness: 0.23,"), 11);
  EXPECT_EQ(steps_given("min-ruggedness: 0.27,"), 101);
  EXPECT_EQ(steps_given("min-relief: 0.63,"), 11);
  EXPECT_EQ(steps_given("min-relief: 0.7,"), 101);
  EXPECT_EQ(steps_given("min-size: 3,"), 11);
  EXPECT_EQ(steps_given("min-ruggedness: 0.1, min-size: 4,"), 101);
  EXPECT_EQ(steps_given("min-size: 4,", "min-size: 5,"), 1);
}

// Neighbours on a line have a flow, and are at distance 1. The optimum is 2 (size - 1).
std::string chain(int size, bool has_shape) {
  std::string flow, distance;
  for (int k = 0; k < size * size; ++k) {
    const int apart = std::abs(k / size * 7 % size - k % size * 7 % size);
    flow += std::abs(k / size - k % size) == 1 ? " 1" : " 0";
    distance += " " + std::to_string(has_shape || apart < 2 ? apart : 9);
  }
  return std::to_string(size) + flow + distance;
}

TEST(Trials, HalveTheContendersAndGiveTheRestToTheLast) {
  const auto with_steps = [](int steps) {
    return fmt::format("{{search: {{accept: better, stop: {{steps: {}}}}}}}", steps);
  };
  const Result result = Rig("steps: 1000", "{trials: {stages: [" + with_steps(0) + ", {use: ts}, " +
                                               with_steps(1) + "]}}")
                            .run();
  EXPECT_EQ(figure(result, "wins"), std::vector<double>({0, 1, 0}));
  EXPECT_EQ(result.stages.at(1).runs, 1);
  EXPECT_EQ(result.stages.at(2).runs, 3);
  EXPECT_EQ(result.stages.at(3).runs, 2);
  EXPECT_EQ(result.steps, 1000);
}

// Flows within groups of five are heavy, and the locations form groups of five too.
std::string groups(int size) {
  std::string flow, distance;
  for (int k = 0; k < size * size; ++k) {
    const int i = k / size, j = k % size;
    flow += i != j && i / 5 == j / 5 ? fmt::format(" {}", 20 + i * j % 31)
            : (i + j) % 11 == 0      ? " 1"
                                     : " 0";
    distance += fmt::format(" {}", std::abs(i % 5 - j % 5) + 100 * std::abs(i / 5 - j / 5));
  }
  return std::to_string(size) + flow + distance;
}

// Random flows, above a constant, between the points of a square grid.
std::string on_a_grid(int side, int constant) {
  const int size = side * side;
  std::string flow, distance;
  for (int k = 0; k < size * size; ++k) {
    const int i = k / size, j = k % size;
    flow += fmt::format(" {}", constant + tabusa_random_below(tabusa_random_at(1, k), 10));
    distance += fmt::format(" {}", std::abs(i % side - j % side) + std::abs(i / side - j / side));
  }
  return std::to_string(size) + flow + distance;
}

TEST(Qap, ChoosesTheCaseThatSuitsEachKindOfInstance) {
  for (const auto& [instance, expected] : {std::pair(random_qap(50, 1), "rugged"),
                                           {random_qap(200, 1), "large-rugged"},
                                           {on_a_grid(8, 0), "smooth"},
                                           {on_a_grid(8, 100), "level"},
                                           {groups(50), "steep"},
                                           {chain(50, false), "meshed"}})
    EXPECT_EQ(Rig("steps: 3000", "{use: qap}", instance).run().stages.at(2).label, expected);
}

TEST(Qap, GivesGroupedFlowsToThePopulation) {
  const Result result = Rig("steps: 60000", "{use: qap}", groups(50)).run();
  EXPECT_LT(result.cost, Rig("steps: 2e6", "{use: sa}", groups(50)).run().cost);
}

TEST(Auto, GivesOneResultOnAnyThreadsWhateverTheLandscape) {
  for (const std::string& instance : {random_qap(30, 1), random_qap(12, 2, 9, -4, 0.3),
                                      random_qap(200, 3), chain(24, true), chain(24, false)}) {
    const Rig rig("steps: 3000", "{use: auto}", instance);
    EXPECT_EQ(fingerprint(rig.run(3)), fingerprint(rig.run(1)));
  }
}

TEST(Auto, FindsAPlantedOptimum) {
  for (const bool has_shape : {true, false})
    EXPECT_EQ(Rig("steps: 20000", "{use: auto}", chain(40, has_shape)).run().cost, 78);
}

}  // namespace
}  // namespace tabusa::testing
