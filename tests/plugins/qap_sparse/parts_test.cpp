#include "graphs.hpp"
#include "qap/mapping/cells.hpp"
#include "qap/matching/assignment.hpp"
#include "qap/sparse/points.hpp"

namespace tabusa::testing {
namespace {

TEST(LinearAssignment, EqualsBruteForce) {
  sdk::Random random(1);
  for (int round = 0; round < 100; ++round) {
    const int size = 1 + round % 6;
    std::vector<float> gains(8 * size);
    for (float& gain : gains) gain = static_cast<float>(random.below(round % 2 == 0 ? 4 : 100));
    const auto total = [&](const Places& columns) {
      float sum = 0;
      for (int row = 0; row < size; ++row) sum += gains[8 * row + columns[row]];
      return sum;
    };
    Places columns(size);
    std::iota(columns.begin(), columns.end(), 0);
    float best = 0;
    do {
      best = std::max(best, total(columns));
    } while (std::ranges::next_permutation(columns).found);
    for (const bool stops : {false, true}) {
      const Places found = qap::best_assignment(gains.data(), size, 8, [=] { return stops; });
      ASSERT_TRUE(std::ranges::is_permutation(found, columns));
      EXPECT_TRUE(stops || total(found) == best) << round;
    }
  }
}

TEST(GridBehind, FindsAnUnevenGridInShuffledDistancesAndNoneElsewhere) {
  sdk::Random random(2);
  for (const auto& sides : {std::array{7, 1, 1}, {5, 4, 1}, {3, 4, 2}}) {
    qap::Points points = qap::grid_points(sides);
    for (qap::Point& point : points.all) point[0] *= point[0] + 1;
    random.shuffle(points.all);
    const int size = sides[0] * sides[1] * sides[2];
    qap::Matrix distances(size);
    for (int k = 0; k < size * size; ++k)
      distances(k / size, k % size) = points(k / size, k % size);
    const auto found = qap::grid_behind(distances);
    ASSERT_TRUE(found.has_value());
    for (int k = 0; k < size; ++k) EXPECT_EQ(found.value()(k, 2), points(k, 2));
    distances(1, 4) = ++distances(4, 1);
    EXPECT_FALSE(qap::grid_behind(distances).has_value());
  }
}

TEST(Cells, GetFewerAtEachLevelWhateverTheirShape) {
  for (const auto& sides : {std::array{150, 2, 1}, {1, 90, 1}, {40, 3, 2}, {2, 2, 60}, {3, 3, 2}}) {
    std::vector<qap::Position> positions;
    for (const auto& [x, y, z] : qap::grid_points(sides).all)
      positions.push_back(
          qap::Position{static_cast<float>(x), static_cast<float>(y), static_cast<float>(z)});
    const qap::Cells cells(positions);
    for (int least = 9; least < cells.size(); ++least) {
      const int size = qap::Cells::lattice(cells, least).size();
      EXPECT_GE(size, least);
      EXPECT_LT(size, 1.5 * least);
    }
  }
}

TEST(Cells, KnowTheirNearestAndSpreadThingsInOrder) {
  sdk::Random random(3);
  std::vector<qap::Position> positions(200);
  for (qap::Position& position : positions)
    position = qap::Position{static_cast<float>(random.unit()), static_cast<float>(random.unit())};
  const qap::Cells cells(positions);
  for (int cell = 0; cell < 200; ++cell) {
    Places others = shuffled_places(200, random);
    std::ranges::sort(others, {}, [&](int other) {
      const qap::Position step = positions[other] - positions[cell];
      return step[0] * step[0] + step[1] * step[1];
    });
    EXPECT_TRUE(std::ranges::equal(cells.near().of(cell), std::span(others).subspan(1, 8))) << cell;
  }
  const Places wanted = shuffled_places(200, random);
  std::vector<qap::Position> wishes;
  for (const int cell : wanted) wishes.push_back(4 * positions[cell]);
  EXPECT_EQ(cells.spread(wishes), wanted);
}

}  // namespace
}  // namespace tabusa::testing
