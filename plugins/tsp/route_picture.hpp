#pragma once

#include <numbers>
#include <tabusa/sdk/drawing.hpp>

#include "tsp/instance.hpp"

namespace tabusa::tsp {

// Places on the earth are shown with north at the top, and with east to west at its true scale in
// the middle of the map.
inline std::vector<sdk::Canvas::Point> cities_on_a_map(const Distances& distances,
                                                       const sdk::Canvas& canvas) {
  if (distances.points().empty()) return canvas.fit(distances.size(), distances);
  const Metric& metric = distances.metric();
  std::vector<Point> points = distances.points();
  if (metric.in_space != nullptr) std::ranges::transform(points, points.begin(), metric.in_space);
  const bool is_on_earth =
      metric.in_space != nullptr || metric.between == great_circle_metric.between;
  Point sum{0, 0, 0};
  for (const Point& point : points) sum = {sum.x + point.x, sum.y + point.y, sum.z + point.z};
  const double meridian = std::atan2(sum.y, sum.x);
  const double squeeze = std::max(std::cos(std::atan2(sum.z, std::hypot(sum.x, sum.y))), 0.3);
  std::vector<sdk::Canvas::Point> places;
  places.reserve(points.size());
  for (const Point& point : points) {
    const double east =
        std::remainder(std::atan2(point.y, point.x) - meridian, 2 * std::numbers::pi);
    const double north = std::atan2(point.z, std::hypot(point.x, point.y));
    places.push_back({is_on_earth ? squeeze * east : point.x, is_on_earth ? north : point.y});
  }
  return places;
}

inline void draw_route(const Instance& instance, sdk::Solution tour, const sdk::Canvas& canvas) {
  const Distances& distances = instance.distances;
  const std::vector<sdk::Canvas::Point> places = cities_on_a_map(distances, canvas);
  std::vector<std::pair<double, std::size_t>> legs;
  const auto next = [&](std::size_t stop) { return tour[(stop + 1) % tour.size()]; };
  for (std::size_t stop = 0; stop < tour.size(); ++stop) {
    canvas.dot(places[tour[stop]],
               {instance.cities[tour[stop]] + "\nstop " + std::to_string(stop + 1)});
    canvas.line(places[tour[stop]], places[next(stop)]);
    legs.emplace_back(distances(tour[stop], next(stop)), stop);
  }
  std::ranges::sort(legs, std::greater());
  legs.resize(tour.size() < 2 ? 0 : std::min<std::size_t>(legs.size(), 10));
  for (const auto& [length, stop] : legs)
    canvas.list("The longest legs",
                instance.cities[tour[stop]] + " to " + instance.cities[next(stop)], length);
  canvas.explain(distances.points().empty()
                     ? "The tour, on positions that are fitted to the distances."
                     : "The tour.");
}

}  // namespace tabusa::tsp
