#include "stages/search/outliers.hpp"

#include <gtest/gtest.h>

#include <random>

namespace tabusa {
namespace {

// How many remain of `ordinary` sizes up to 1,000 and `large` that `make` gives, 512 in all.
template <class Make>
std::size_t remaining(std::size_t ordinary, Make make, Cost tolerance = 0) {
  std::minstd_rand random(ordinary);
  std::vector<Cost> sizes;
  while (sizes.size() < 512) {
    const auto size = static_cast<Cost>(1 + random() % 1000);
    sizes.push_back(sizes.size() < 512 - ordinary ? make(size) : size);
  }
  return without_outliers(sizes, tolerance).size();
}

TEST(Outliers, AreLeftOutEvenIfTheyAreMost) {
  for (const std::size_t ordinary : {511, 400, 60}) {
    EXPECT_EQ(remaining(ordinary, [](Cost size) { return 1e15 * size; }), ordinary);
    EXPECT_EQ(remaining(ordinary, [](Cost size) { return 99'999 + size; }), ordinary);
    EXPECT_EQ(remaining(ordinary, [](Cost size) { return size > 500 ? 1e9 : 1e30; }), ordinary);
  }
}

TEST(Outliers, AreNotAHeavyTailNorWhatLiesAboveRoundingNoise) {
  EXPECT_EQ(remaining(300, [](Cost size) { return size * size * size; }), 512U);
  EXPECT_EQ(remaining(400, [](Cost size) { return 4e5 + 1e4 * size; }), 512U);
  EXPECT_EQ(remaining(100, [](Cost /*size*/) { return 0.0; }), 512U);
  EXPECT_EQ(remaining(
                100, [](Cost size) { return 1e-15 * size; }, 1e-9),
            512U);
  EXPECT_EQ(remaining(500, [](Cost /*size*/) { return 1e-6; }), 512U);
  EXPECT_TRUE(without_outliers({}, 0).empty());
}

}  // namespace
}  // namespace tabusa
