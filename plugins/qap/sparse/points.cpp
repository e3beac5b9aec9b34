#include "qap/sparse/points.hpp"

#include <algorithm>

namespace tabusa::qap {
namespace {

// The first of the locations for which the measure is highest.
template <class Measure>
std::int32_t highest_by(std::int32_t count, Measure measure) {
  std::int32_t best = 0;
  for (std::int32_t location = 1; location < count; ++location) {
    if (measure(location) > measure(best)) best = location;
  }
  return best;
}

// The locations with no other between them and the corner: one along each axis. It stops at four.
std::vector<std::int32_t> first_steps(const Matrix& d, std::int32_t corner) {
  std::vector<std::int32_t> steps;
  while (steps.size() < 4) {
    const auto nearness = [&](std::int32_t k) {
      const bool is_behind = std::ranges::any_of(
          steps, [&](std::int32_t step) { return d(corner, step) + d(step, k) == d(corner, k); });
      return k == corner || is_behind ? -HUGE_VAL : -d(corner, k);
    };
    const std::int32_t next = highest_by(d.size(), nearness);
    if (nearness(next) == -HUGE_VAL) break;
    steps.push_back(next);
  }
  return steps;
}

}  // namespace

Point Points::extent() const {
  Point sides{};
  for (std::size_t axis = 0; axis < 3 && !all.empty(); ++axis) {
    const auto [low, high] = std::ranges::minmax(all, {}, [=](const Point& p) { return p[axis]; });
    sides[axis] = high[axis] - low[axis];
  }
  return sides;
}

Points grid_points(const std::array<std::int32_t, 3>& sides) {
  Points points;
  for (std::int32_t z = 0; z < sides[2]; ++z) {
    for (std::int32_t y = 0; y < sides[1]; ++y) {
      for (std::int32_t x = 0; x < sides[0]; ++x) points.all.push_back({1.0 * x, 1.0 * y, 1.0 * z});
    }
  }
  return points;
}

std::optional<Points> grid_behind(const Matrix& distances) {
  const Matrix& d = distances;
  const std::int32_t size = d.size();
  if (size == 0) return std::nullopt;
  const std::int32_t corner = highest_by(size, [&](std::int32_t k) { return d(0, k); });
  const std::vector<std::int32_t> steps = first_steps(d, corner);
  if (steps.size() > 3) return std::nullopt;

  Points points{std::vector<Point>(size)};
  for (std::size_t axis = 0; axis < steps.size(); ++axis) {
    // The axis ends at the farthest location to which no other first step leads.
    const std::int32_t end = highest_by(size, [&](std::int32_t k) {
      const bool is_aside = std::ranges::any_of(steps, [&](std::int32_t step) {
        return step != steps[axis] && d(step, k) < d(corner, k);
      });
      return is_aside ? -1 : d(corner, k);
    });
    for (std::int32_t k = 0; k < size; ++k)
      points.all[k][axis] = (d(corner, k) + d(corner, end) - d(end, k)) / 2;
  }
  for (std::int32_t k = 0; k < size; ++k) {
    for (std::int32_t l = 0; l < size; ++l) {
      if (points(k, l) != d(k, l)) return std::nullopt;
    }
  }
  return points;
}

Points sketch_of(const Matrix& distances) {
  const std::int32_t size = distances.size();
  Points points{std::vector<Point>(size), true};
  // The square of a distance, less what the axes so far explain.
  const auto rest = [&](std::int32_t k, std::int32_t l) {
    return distances(k, l) * distances(k, l) - points(k, l) * points(k, l);
  };
  double longest = 0;
  for (std::size_t axis = 0; axis < 3 && size > 0; ++axis) {
    const std::int32_t one = highest_by(size, [&](std::int32_t k) { return rest(0, k); });
    const std::int32_t other = highest_by(size, [&](std::int32_t k) { return rest(one, k); });
    const double square = rest(one, other);
    longest = std::max(longest, square);
    if (square <= longest / 1000) break;
    std::vector<double> along(size);
    for (std::int32_t k = 0; k < size; ++k)
      along[k] = (rest(one, k) + square - rest(other, k)) / (2 * std::sqrt(square));
    for (std::int32_t k = 0; k < size; ++k) points.all[k][axis] = along[k];
  }
  return points;
}

}  // namespace tabusa::qap
