#include "stages/pool.hpp"

#include <gtest/gtest.h>

namespace tabusa::methods {
namespace {

class PoolOfTwo : public ::testing::Test {
 protected:
  static std::int32_t differences(sdk::Solution one, sdk::Solution other) {
    return std::inner_product(one.begin(), one.end(), other.begin(), 0, std::plus(),
                              std::not_equal_to());
  }
  void add(const std::vector<std::int32_t>& solution, sdk::Cost cost, double violation = 0) {
    pool.add({solution, {cost, violation}});
  }
  std::pair<sdk::Cost, sdk::Cost> costs() const { return {pool[0].score.cost, pool[1].score.cost}; }

  Pool pool{differences, 2, 3};
};

TEST_F(PoolOfTwo, KeepsTheBestThatLieApart) {
  add({0, 1, 2, 3, 4, 5}, 10);
  add({1, 0, 2, 3, 4, 5}, 11);
  add({5, 4, 3, 2, 1, 0}, 20);
  EXPECT_TRUE(pool.select(3));
  EXPECT_EQ(costs(), std::pair(10.0, 20.0));

  add({0, 1, 2, 3, 4, 5}, 10);
  add({5, 4, 3, 2, 0, 1}, 21);
  EXPECT_FALSE(pool.select(3));
  EXPECT_EQ(costs(), std::pair(10.0, 20.0));

  add({1, 0, 2, 3, 4, 5}, 11);
  EXPECT_TRUE(pool.select(2));
  EXPECT_EQ(costs(), std::pair(10.0, 11.0));
}

TEST_F(PoolOfTwo, PrefersAFeasibleSolutionToAnyThatIsNot) {
  add({5, 4, 3, 2, 1, 0}, 1, 0.5);
  add({0, 1, 2, 3, 4, 5}, 10);
  add({1, 0, 2, 3, 4, 5}, 11);
  pool.select(3);
  EXPECT_EQ(costs(), std::pair(10.0, 11.0));
}

}  // namespace
}  // namespace tabusa::methods
