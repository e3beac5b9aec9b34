#include "allocation/knapsack.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace tabusa::allocation {
namespace {

TEST(Knapsack, RoughFunctionsAreClose) {
  for (int step = -900; step <= 900; ++step) {
    const float x = static_cast<float>(step) / 31;
    EXPECT_NEAR(rough_exp2(x) / std::exp2(x), 1, 0.001) << x;
    EXPECT_NEAR(rough_log2(std::exp2(x)), x, 0.001) << x;
  }
}

// Goes through every subset of the other items.
double mean_weight(const std::vector<Knapsack::Item>& items, std::size_t left_out, int room,
                   double waste) {
  double sum = 0;
  for (unsigned subset = 0; subset < 1U << items.size(); ++subset) {
    if ((subset >> left_out & 1) != 0) continue;
    double chance = 1;
    int left = room;
    for (std::size_t k = 0; k < items.size(); ++k) {
      if (k == left_out) continue;
      const bool comes = (subset >> k & 1) != 0;
      chance *= comes ? items[k].chance : 1 - items[k].chance;
      left -= comes ? items[k].size : 0;
    }
    if (left >= 0) sum += chance * std::exp2(-waste * left);
  }
  return sum;
}

TEST(Knapsack, AgreesWithASumOverAllSubsets) {
  std::minstd_rand random(1);
  Knapsack knapsack;
  for (int room = 9; room < 40; ++room) {
    std::vector<Knapsack::Item> items(1 + random() % 8);
    for (Knapsack::Item& item : items)
      item = {static_cast<int>(random() % 10), static_cast<float>(1 + random() % 9) / 10, 0};
    knapsack.weigh(items, room, 0.25F);
    for (std::size_t k = 0; k < items.size(); ++k) {
      const double with = mean_weight(items, k, room - items[k].size, 0.25);
      EXPECT_NEAR(items[k].log_ratio, std::log2(with / mean_weight(items, k, room, 0.25)), 0.02);
    }
  }
}

TEST(Knapsack, TurnsAwayAnItemThatIsTooLarge) {
  std::vector<Knapsack::Item> items{{8, 0.5F, 0}, {3, 0.5F, 0}};
  Knapsack().weigh(items, 7, 0.5F);
  EXPECT_LT(items[0].log_ratio, -30);
  EXPECT_NEAR(items[1].log_ratio, 1.5, 0.01);
}

}  // namespace
}  // namespace tabusa::allocation
