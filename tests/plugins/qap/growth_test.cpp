#include "plant.hpp"

namespace tabusa::testing {
namespace {

tabusa_parts parts_of(const Problem& problem) {
  return problem.extension<tabusa_parts>(TABUSA_EXT_PARTS, TABUSA_EXT_PARTS_REVISION).value();
}

// The flows may come first or second. Second, they make a solution the inverse of a layout.
Problem load_either_way(const Plant& plant, bool flows_first) {
  const std::string flow = joined(bare(plant.flow)), distance = joined(bare(plant.distance));
  return flows_first ? load_qap({flow, distance}) : load_qap({distance, flow});
}

TEST(Growth, PutsAFacilityAtTheBestFreeLocation) {
  for (int seed = 0; seed < 60; ++seed) {
    sdk::Random random(seed);
    // Only facility 3 has flows that are not yet placed.
    Plant plant(9, 9, seed % 3 == 0, false, random);
    for (int k = 0; k < 27; ++k) plant.flow[k / 9][k % 9] = plant.flow[k % 9][k / 9] = 0;
    const bool flows_first = seed % 2 == 0;
    const Problem problem = load_either_way(plant, flows_first);
    Solution solution = shuffled(9, random), other = solution;
    std::vector<int> gaps;
    for (int i = 0; i < 9; ++i) {
      if ((flows_first ? i : solution[i]) < 4) gaps.push_back(i);
    }
    Cost best = infinity;
    for (int turn = 0; turn < 4; ++turn) {
      for (int k = 1; k < 4; ++k) std::swap(other[gaps[0]], other[gaps[k]]);
      best = std::min(best, problem.evaluate(other));
    }
    for (const int position : gaps) solution[position] = TABUSA_GAP;
    parts_of(problem).complete(problem.view().instance, problem.binding().host(), seed,
                               solution.data());
    ASSERT_TRUE(is_permutation(solution));
    EXPECT_EQ(problem.evaluate(solution), best) << seed;
  }
}

TEST(Growth, FindsTheRegionOfTheNearestLocations) {
  sdk::Random random(1);
  Plant plant(6, 6, false, false, random);
  const std::array places{0, 50, 3, 52, 1, 57};
  for (int k = 0; k < 36; ++k) {
    plant.distance[k / 6][k % 6] = std::abs(places[k / 6] - places[k % 6]);
    plant.flow[k / 6][k % 6] = k == 1 ? 1 : 0;
  }
  const auto region = [&](bool flows_first, const Solution& solution, int centre) {
    const Problem problem = load_either_way(plant, flows_first);
    std::vector<std::int32_t> positions(4);
    parts_of(problem).region(problem.view().instance, solution.data(), centre, 4, positions.data());
    return positions;
  };
  // Both are the locations at 57, 52, 50 and 3.
  EXPECT_EQ(region(true, {5, 4, 3, 2, 1, 0}, 0), (std::vector{0, 2, 4, 3}));
  EXPECT_EQ(region(false, {5, 4, 3, 2, 1, 0}, 5), (std::vector{5, 3, 1, 2}));
}

}  // namespace
}  // namespace tabusa::testing
