#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace tabusa::tsp {

// TSPLIB's distance functions (Reinelt 1991). Published tour lengths depend on their exact
// rounding.

struct Point {
  double x = 0, y = 0, z = 0;
};

// Within this, every distance fits 32 bits.
inline constexpr double largest_coordinate = 3e8;

inline std::int32_t rounded(double length) {
  return static_cast<std::int32_t>(std::floor(length + 0.5));
}

inline double squared_distance(const Point& p, const Point& q) {
  return (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y) + (p.z - q.z) * (p.z - q.z);
}

inline std::int32_t euclidean(const Point& p, const Point& q) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and this is the definition.
  return static_cast<std::int32_t>(std::sqrt(squared_distance(p, q)) + 0.5);
}

inline std::int32_t euclidean_ceiling(const Point& p, const Point& q) {
  return static_cast<std::int32_t>(std::ceil(std::sqrt(squared_distance(p, q))));
}

inline std::int32_t pseudo_euclidean(const Point& p, const Point& q) {
  return static_cast<std::int32_t>(std::ceil(std::sqrt(squared_distance(p, q) / 10)));
}

inline std::int32_t manhattan(const Point& p, const Point& q) {
  return rounded(std::abs(p.x - q.x) + std::abs(p.y - q.y) + std::abs(p.z - q.z));
}

inline std::int32_t maximum(const Point& p, const Point& q) {
  return rounded(std::max({std::abs(p.x - q.x), std::abs(p.y - q.y), std::abs(p.z - q.z)}));
}

// Kilometres on a sphere; x is the latitude and y the longitude, each as degrees.minutes.
inline std::int32_t geographical(const Point& p, const Point& q) {
  const auto radians = [](double angle) {
    const double degrees = std::trunc(angle);
    return 3.141592 * (degrees + 5 * (angle - degrees) / 3) / 180;
  };
  const double across = std::cos(radians(p.y) - radians(q.y));
  const double difference = std::cos(radians(p.x) - radians(q.x));
  const double sum = std::cos(radians(p.x) + radians(q.x));
  const double cosine = ((1 + across) * difference - (1 - across) * sum) / 2;
  return static_cast<std::int32_t>(6378.388 * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

struct Metric {
  std::string_view name;
  int dimensions;
  std::int32_t (*between)(const Point&, const Point&);
};

// The values of EDGE_WEIGHT_TYPE.
inline constexpr std::array metrics{Metric{"EUC_2D", 2, euclidean},
                                    Metric{"EUC_3D", 3, euclidean},
                                    Metric{"CEIL_2D", 2, euclidean_ceiling},
                                    Metric{"ATT", 2, pseudo_euclidean},
                                    Metric{"MAN_2D", 2, manhattan},
                                    Metric{"MAN_3D", 3, manhattan},
                                    Metric{"MAX_2D", 2, maximum},
                                    Metric{"MAX_3D", 3, maximum},
                                    Metric{"GEO", 2, geographical},
                                    Metric{"EXPLICIT", 0, nullptr}};

}  // namespace tabusa::tsp
