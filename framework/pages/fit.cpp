// Multidimensional scaling from the distances to a few pivots (Brandes and Pich 2006). Where every
// point is a pivot, stress majorisation then refines the result (Gansner, Koren and North 2004).

#include "pages/fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tabusa::pages {
namespace {

using Numbers = std::vector<double>;

// The distances from each pivot to all points, scaled to the range from 0.05 to 1 so that no two
// points coincide. Few points are all pivots, in order. Among many, each pivot is the point that is
// furthest from those before it.
std::vector<Numbers> distances_from_pivots(int count,
                                           const std::function<double(int, int)>& distance) {
  const int pivots = count <= 300 ? count : 30;
  std::vector<Numbers> rows;
  std::vector<int> chosen;
  Numbers nearest(count, HUGE_VAL);
  double low = 0, high = 0;
  while (std::ssize(rows) < pivots) {
    const auto pivot = static_cast<int>(
        pivots == count ? std::ssize(rows) : std::ranges::max_element(nearest) - nearest.begin());
    chosen.push_back(pivot);
    Numbers& row = rows.emplace_back(count);
    for (int point = 0; point < count; ++point) {
      const double both =
          point == pivot ? 0 : distance(pivot, point) / 4 + distance(point, pivot) / 4;
      row[point] = std::isfinite(both) ? both : 0;
      nearest[point] = std::min(nearest[point], row[point]);
      low = std::min(low, row[point]);
      high = std::max(high, row[point]);
    }
  }
  for (int k = 0; k < pivots; ++k) {
    for (double& value : rows[k])
      value = high > low ? std::max((value - low) / (high - low), 0.05) : 1;
    rows[k][chosen[k]] = 0;
  }
  return rows;
}

// Squares the entries, and takes away the mean of each row and of each column.
std::vector<Numbers> double_centred(std::vector<Numbers> rows) {
  Numbers means(rows[0].size());
  for (Numbers& row : rows) {
    for (double& value : row) value *= value;
    const double mean = std::reduce(row.begin(), row.end()) / static_cast<double>(row.size());
    for (std::size_t i = 0; i < row.size(); ++i)
      means[i] += (row[i] -= mean) / static_cast<double>(rows.size());
  }
  for (Numbers& row : rows) std::ranges::transform(row, means, row.begin(), std::minus());
  return rows;
}

double dot_product(const Numbers& one, const Numbers& other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

// By power iteration: the strongest direction of the rows that is at right angles to `other`, which
// may be all 0. Its length is the square root of its strength, which makes it a coordinate.
Numbers main_axis(const std::vector<Numbers>& rows, const Numbers& other, double phase) {
  Numbers axis(other.size());
  for (std::size_t i = 0; i < axis.size(); ++i)
    axis[i] = std::sin(phase * static_cast<double>(i + 1));
  const double other_square = std::max(dot_product(other, other), 1e-300);
  double strength = 0;
  for (int round = 0; round < 40; ++round) {
    Numbers next(axis.size());
    for (const Numbers& row : rows) {
      const double along = dot_product(row, axis);
      for (std::size_t i = 0; i < next.size(); ++i) next[i] += along * row[i];
    }
    const double overlap = dot_product(next, other) / other_square;
    for (std::size_t i = 0; i < next.size(); ++i) next[i] -= overlap * other[i];
    strength = std::sqrt(dot_product(next, next));
    for (std::size_t i = 0; i < next.size(); ++i) axis[i] = next[i] / std::max(strength, 1e-300);
  }
  for (double& value : axis) value *= std::pow(strength / 4, 0.25);
  return axis;
}

// Moves each point to the mean of where the others would have it, in which near ones count more.
void lower_stress(std::vector<Point>& points, const std::vector<Numbers>& wanted) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    Point sum{0, 0};
    double weights = 0;
    for (std::size_t j = 0; j < points.size(); ++j) {
      if (j == i) continue;
      Point apart{points[i].x - points[j].x, points[i].y - points[j].y};
      if (std::abs(apart.x) + std::abs(apart.y) < 1e-9) apart = {std::cos(i + j), std::sin(i + j)};
      const double stretch = wanted[i][j] / std::sqrt(apart.x * apart.x + apart.y * apart.y);
      const double weight = 1 / wanted[i][j];
      sum.x += weight * (points[j].x + stretch * apart.x);
      sum.y += weight * (points[j].y + stretch * apart.y);
      weights += weight;
    }
    points[i] = {sum.x / weights, sum.y / weights};
  }
}

}  // namespace

std::vector<Point> fit_points(int count, const std::function<double(int, int)>& distance) {
  std::vector<Point> points(std::max(count, 0));
  if (count < 2) return points;
  const std::vector<Numbers> distances = distances_from_pivots(count, distance);
  const std::vector<Numbers> centred = double_centred(distances);
  const Numbers x = main_axis(centred, Numbers(count), 1), y = main_axis(centred, x, 2.5);
  for (int i = 0; i < count; ++i) points[i] = {x[i], y[i]};
  for (int round = 0; round < 60 && std::ssize(distances) == count; ++round)
    lower_stress(points, distances);
  return points;
}

}  // namespace tabusa::pages
