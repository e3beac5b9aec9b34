// Locations whose distances are computed from coordinates.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "qap/matrix.hpp"

namespace tabusa::qap {

using Point = std::array<double, 3>;

struct Points {
  std::vector<Point> all;
  bool is_euclidean = false;

  double operator()(std::int32_t one, std::int32_t other) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double apart = std::abs(all[one][axis] - all[other][axis]);
      sum += is_euclidean ? apart * apart : apart;
    }
    return is_euclidean ? std::sqrt(sum) : sum;
  }

  // The sides of the box around them.
  Point extent() const;
};

// Row by row, and then layer by layer.
Points grid_points(const std::array<std::int32_t, 3>& sides);

// The points of a full grid with exactly these distances along its axes, if there are such. The
// locations may come in any order, and the grid's lines need not be evenly spaced.
std::optional<Points> grid_behind(const Matrix& distances);

// Points whose distances roughly follow these, by FastMap (Faloutsos and Lin 1995).
Points sketch_of(const Matrix& distances);

}  // namespace tabusa::qap
