#include "qap/mapping/atlas.hpp"

#include <algorithm>
#include <numeric>

namespace tabusa::qap {
namespace {

// Each level has a little over half the cells of the last, since a graph seldom pairs up in full.
constexpr double shrinkage = 0.55;
constexpr std::int32_t fewest_cells = 16;

// Scaled by a power of 2 into the range that suits floats, which keeps a grid's rows exact.
std::vector<Position> positions_of(const Points& points) {
  const double longest = std::ranges::max(points.extent());
  const int exponent = longest > 0 ? -std::ilogb(longest) : 0;
  std::vector<Position> positions(points.all.size());
  for (std::size_t k = 0; k < positions.size(); ++k) {
    for (int axis = 0; axis < 3; ++axis) {
      positions[k][axis] =
          static_cast<float>(std::ldexp(points.all[k][axis] - points.all[0][axis], exponent));
    }
  }
  return positions;
}

NearLists nearest_in(const Matrix& table, std::int32_t free_count) {
  NearLists near{std::clamp(free_count - 1, 0, 8), {}};
  std::vector<std::int32_t> others(free_count);
  std::iota(others.begin(), others.end(), 0);
  for (std::int32_t from = 0; from < table.size(); ++from) {
    // Ties go round in a ring, so that no location is everyone's favourite.
    const auto rank = [&](std::int32_t to) {
      return std::tuple(to == from, table(from, to),
                        to > from ? to - from : to - from + free_count);
    };
    std::ranges::partial_sort(others, others.begin() + near.width, {}, rank);
    near.entries.insert(near.entries.end(), others.begin(), others.begin() + near.width);
  }
  return near;
}

}  // namespace

Atlas::Atlas(const Network& network) {
  const auto* table = std::get_if<Matrix>(&network.distances);
  std::vector<Position> positions;
  if (table == nullptr) {
    positions = positions_of(std::get<Points>(network.distances));
  } else {
    const std::optional<Points> grid = grid_behind(*table);
    positions = positions_of(grid ? *grid : sketch_of(*table));
  }
  pins.assign(positions.begin() + network.free_count, positions.end());
  positions.resize(network.free_count);
  levels.emplace_back(std::move(positions));

  if (table != nullptr) {
    near = nearest_in(*table, network.free_count);
  } else {
    near = levels[0].near();
    for (const Position pin : pins) levels[0].append_nearest(pin, near.entries);
  }
  while (levels.back().size() > fewest_cells) {
    const auto count = static_cast<std::int32_t>(shrinkage * levels.back().size()) + 1;
    levels.push_back(Cells::lattice(levels.back(), count));
  }
}

}  // namespace tabusa::qap
