#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <string_view>

namespace tabusa::tsp {

// TSPLIB's distance functions (Reinelt 1991). Published tour lengths depend on their exact
// rounding.

struct Point {
  double x = 0, y = 0, z = 0;
};

// Within this, every distance fits 32 bits.
inline constexpr double largest_coordinate = 3e8;

inline double rounded(double length) { return std::floor(length + 0.5); }

inline double squared_distance(const Point& p, const Point& q) {
  return (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y) + (p.z - q.z) * (p.z - q.z);
}

inline double euclidean(const Point& p, const Point& q) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and this is the definition.
  return static_cast<std::int32_t>(std::sqrt(squared_distance(p, q)) + 0.5);
}

inline double euclidean_ceiling(const Point& p, const Point& q) {
  return std::ceil(std::sqrt(squared_distance(p, q)));
}

inline double pseudo_euclidean(const Point& p, const Point& q) {
  return std::ceil(std::sqrt(squared_distance(p, q) / 10));
}

inline double manhattan(const Point& p, const Point& q) {
  return rounded(std::abs(p.x - q.x) + std::abs(p.y - q.y) + std::abs(p.z - q.z));
}

inline double maximum(const Point& p, const Point& q) {
  return rounded(std::max({std::abs(p.x - q.x), std::abs(p.y - q.y), std::abs(p.z - q.z)}));
}

// GEO's angles are degrees.minutes.
inline double geo_radians(double angle) {
  const double degrees = std::trunc(angle);
  return 3.141592 * (degrees + 5 * (angle - degrees) / 3) / 180;
}

inline constexpr double geo_radius = 6378.388;

// Kilometres on a sphere; x is the latitude and y the longitude.
inline double geographical(const Point& p, const Point& q) {
  const double across = std::cos(geo_radians(p.y) - geo_radians(q.y));
  const double difference = std::cos(geo_radians(p.x) - geo_radians(q.x));
  const double sum = std::cos(geo_radians(p.x) + geo_radians(q.x));
  const double cosine = ((1 + across) * difference - (1 - across) * sum) / 2;
  return std::floor(geo_radius * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

// From degrees.
inline Point on_unit_sphere(double latitude, double longitude) {
  const double north = latitude * std::numbers::pi / 180, east = longitude * std::numbers::pi / 180;
  return {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)};
}

// The angle between two points of the unit sphere.
inline double arc(const Point& p, const Point& q) {
  return 2 * std::asin(std::min(std::sqrt(squared_distance(p, q)) / 2, 1.0));
}

inline Point geo_in_space(const Point& p) {
  constexpr double degrees = 180 / std::numbers::pi;
  return on_unit_sphere(geo_radians(p.x) * degrees, geo_radians(p.y) * degrees);
}

// Ten metres allow for the rounding in both ways to measure.
inline double least_geographical(const Point& p, const Point& q) {
  return std::max(std::floor(geo_radius * arc(p, q) + 0.99), 1.0);
}

struct Metric {
  std::string_view name;
  int dimensions;
  double (*between)(const Point&, const Point&);
  bool is_whole = true;
  // For a metric that does not grow along each axis: where a point lies in space, and the least
  // distance between two such places.
  Point (*in_space)(const Point&) = nullptr;
  double (*least)(const Point&, const Point&) = nullptr;
};

// Sheets are not rounded. Their latitudes and longitudes give kilometres on the earth's mean
// radius.
inline constexpr Metric straight_line_metric{
    "", 3, [](const Point& p, const Point& q) { return std::sqrt(squared_distance(p, q)); }, false};
inline constexpr Metric great_circle_metric{
    "", 3, [](const Point& p, const Point& q) { return 6371 * arc(p, q); }, false};

// The values of EDGE_WEIGHT_TYPE.
inline constexpr std::array metrics{
    Metric{"EUC_2D", 2, euclidean},
    Metric{"EUC_3D", 3, euclidean},
    Metric{"CEIL_2D", 2, euclidean_ceiling},
    Metric{"ATT", 2, pseudo_euclidean},
    Metric{"MAN_2D", 2, manhattan},
    Metric{"MAN_3D", 3, manhattan},
    Metric{"MAX_2D", 2, maximum},
    Metric{"MAX_3D", 3, maximum},
    Metric{"GEO", 2, geographical, true, geo_in_space, least_geographical},
    Metric{"EXPLICIT", 0, nullptr}};

}  // namespace tabusa::tsp
