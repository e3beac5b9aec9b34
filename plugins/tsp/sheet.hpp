// Tours from a spreadsheet: of places with coordinates, or of a matrix of distances.
#pragma once

#include <cfloat>
#include <tabusa/sdk/reader.hpp>

#include "tsp/instance.hpp"

namespace tabusa::tsp {

// No tour is longer than `size` times the longest distance, and each move rounds it once.
inline double tolerance_for(std::int32_t size, double longest) {
  return size * longest * DBL_EPSILON * TABUSA_RESYNC_MOVES;
}

inline Instance from_points(const sdk::Matrix& sheet, const sdk::File& file) {
  const bool is_geographic = sheet.columns[0] == "latitude";
  std::vector<Point> points;
  for (std::int32_t city = 0; city < sheet.rows.size(); ++city) {
    const std::span<const double> row = sheet.row(city);
    points.push_back(is_geographic ? on_unit_sphere(row[0], row[1])
                                   : Point{row[0], row[1], row.size() > 2 ? row[2] : 0});
  }
  const Metric& metric = is_geographic ? great_circle_metric : straight_line_metric;
  double reach = 0;
  for (const Point& point : points) reach = std::max(reach, metric.between(points[0], point));
  if (reach > 1e150) throw sdk::BadInput(sdk::about(file, 0, "the coordinates are too large"));
  return {Distances(std::move(points), metric), sheet.rows, 1,
          tolerance_for(sheet.rows.size(), 2 * reach), false};
}

inline Instance from_matrix(const sdk::Matrix& sheet, const sdk::File& file) {
  const std::int32_t size = sheet.rows.size();
  std::vector<double> table;
  double longest = 0;
  bool is_whole = true;
  for (std::int32_t i = 0; i < size; ++i) {
    for (std::int32_t j = 0; j < size; ++j) {
      if (sheet(i, j) != sheet(j, i)) {
        throw sdk::BadInput(sdk::about(file, 0,
                                       "the distance from " + sheet.rows.mention(i) + " to " +
                                           sheet.rows.mention(j) +
                                           " differs from the way back; they must be equal"));
      }
      table.push_back(i == j ? 0 : sheet(i, j));
      longest = std::max(longest, std::abs(table.back()));
      is_whole &= table.back() == std::floor(table.back());
    }
  }
  if (longest > 1e150) throw sdk::BadInput(sdk::about(file, 0, "the distances are too large"));
  const bool is_exact = is_whole && 8 * size * longest < 0x1p53;
  return {Distances(size, std::move(table)), sheet.rows, 1,
          is_exact ? 0 : tolerance_for(size, longest), false};
}

// Without headings, three rows or fewer are rather a matrix.
inline bool holds_points(const sdk::File& file) try {
  if (sdk::format_of(file) == "points") return true;
  return sdk::read_matrix(file, sdk::quietly, {TABUSA_READ_POINTS}).rows.size() > 3;
} catch (const sdk::Relayed&) {
  return false;
}

inline Instance read_sheet(const sdk::File& file, const sdk::Setup& setup) {
  if (holds_points(file)) {
    return from_points(sdk::read_matrix(file, setup, {TABUSA_READ_POINTS, 0, 1'000'000}), file);
  }
  return from_matrix(sdk::read_matrix(file, setup, {TABUSA_READ_DISTANCES}), file);
}

}  // namespace tabusa::tsp
