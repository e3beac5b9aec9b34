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
