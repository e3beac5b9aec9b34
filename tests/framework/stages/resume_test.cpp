// Exact resume, for what the random recipes leave out: the other problems, and long runs.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "framework/stages/resuming.hpp"
#include "host/log.hpp"

namespace tabusa::testing {
namespace {

void expect_exact_resume(const std::string& pipeline, Steps steps, const std::string& instance,
                         const std::string& problem = "qap") {
  SCOPED_TRACE(pipeline + " on " + problem);
  const logging::Sink no_warnings = [](logging::Level level, const std::string& message) {
    EXPECT_NE(level, logging::Level::warning) << message;
  };
  const logging::Scope scope(&no_warnings);
  const Rig rig(fmt::format("steps: {}", steps), pipeline, instance, problem);
  const Result whole = rig.run();
  const Resumed resumed = run_with_stops(rig);
  EXPECT_GT(resumed.stops, 0);
  EXPECT_EQ(fingerprint(resumed.result), fingerprint(whole));
  EXPECT_EQ(resumed.result.cost, whole.cost);
  ASSERT_EQ(resumed.result.stages.size(), whole.stages.size());
  for (std::size_t k = 0; k < whole.stages.size(); ++k) {
    EXPECT_EQ(resumed.result.stages[k].runs, whole.stages[k].runs) << whole.stages[k].path;
    EXPECT_EQ(resumed.result.stages[k].steps, whole.stages[k].steps) << whole.stages[k].path;
  }
}

// One flow in `rarity` is not 0. Few distinct values make many ties, which only rounding breaks.
std::string real_qap(int size, int rarity) {
  std::uint64_t stream = 5;
  std::string text = std::to_string(size);
  for (int k = 0; k < 2 * size * size; ++k) {
    const bool is_zero =
        k < size * size && tabusa_random_below(tabusa_random_next(&stream), rarity) != 0;
    text += fmt::format(
        " {}", is_zero ? 0
                       : 0.1 * static_cast<double>(
                                   1 + tabusa_random_below(tabusa_random_next(&stream), 3)));
  }
  return text;
}

std::string random_graph(int size) {
  std::uint64_t stream = 3;
  std::string edges;
  int count = 0;
  for (int k = 0; k < size * size; ++k) {
    if (k / size <= k % size || tabusa_random_below(tabusa_random_next(&stream), 2) == 0) continue;
    edges += fmt::format("e {} {}\n", k / size + 1, k % size + 1);
    ++count;
  }
  return fmt::format("p edge {} {}\n", size, count) + edges;
}

// In the form of OR-Library, with real costs.
std::string random_allocation(int bins, int items) {
  std::uint64_t stream = 4;
  std::string text = fmt::format("{} {}\n", bins, items);
  for (int k = 0; k < 2 * bins * items; ++k) {
    text += fmt::format("{}{} ", 5 + tabusa_random_below(tabusa_random_next(&stream), 20),
                        k < bins * items ? ".1" : "");
  }
  for (int bin = 0; bin < bins; ++bin) text += fmt::format("{} ", 11 * items / bins);
  return text;
}

TEST(Resume, IsExactForEveryBundledMethod) {
  for (const char* name : {"qap", "auto", "ts", "reactive-ts", "iterated-ts", "vns", "memetic",
                           "guided", "grasp", "alns", "cooperative", "sa-then-ts"})
    expect_exact_resume(fmt::format("{{use: {}}}", name), 4000, random_qap(20, 1));
  for (const char* name : {"sa", "tabusa", "late-acceptance", "tempering"})
    expect_exact_resume(fmt::format("{{use: {}}}", name), 200'000, random_qap(20, 1));
  expect_exact_resume("{use: qap}\nislands: {width: 3}", 4001, random_qap(20, 1));
}

TEST(Resume, KeepsTheRoundingOfRealDeltas) {
  for (const int rarity : {1, 12}) {
    const std::string instance = real_qap(40, rarity);
    expect_exact_resume("{use: ts}", 4000, instance);
    expect_exact_resume("{use: sa}", 400'000, instance);
    expect_exact_resume(
        "{search: {neighbourhood: [swap, insert], select: random, accept: metropolis}}", 20'000,
        instance);
  }
}

TEST(Resume, IsExactUnderConstraintsAndAFocus) {
  for (const char* name : {"fewest-colours", "tabucol", "head"})
    expect_exact_resume(fmt::format("{{use: {}}}", name), 20'000, random_graph(60), "colouring");
  for (const char* name : {"allocation", "ts", "sa"})
    expect_exact_resume(fmt::format("{{use: {}}}", name), 5000, random_allocation(5, 40),
                        "allocation");
}

}  // namespace
}  // namespace tabusa::testing
