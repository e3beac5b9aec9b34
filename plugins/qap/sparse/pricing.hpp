// The change in a network's cost when two facilities change places, in time proportional to their
// flows. Each class follows one layout, which has a location for every facility, pinned ones too.
#pragma once

#include "qap/sparse/network.hpp"

namespace tabusa::qap {

// A metric says what it keeps about a location, and how far apart two of those are. Its distances
// are the same both ways, and 0 from a location to itself.
template <std::size_t Axes, bool IsEuclidean>
struct PointMetric {
  using Place = std::array<double, Axes>;

  const Points& points;

  Place place(std::int32_t location) const {
    Place result;
    std::copy_n(points.all[location].begin(), Axes, result.begin());
    return result;
  }

  static double between(const Place& one, const Place& other) {
    const auto part = [&](std::size_t axis) {
      const double apart = one[axis] - other[axis];
      return IsEuclidean ? apart * apart : std::abs(apart);
    };
    double sum = part(0);
    for (std::size_t axis = 1; axis < Axes; ++axis) sum += part(axis);
    return IsEuclidean ? std::sqrt(sum) : sum;
  }
};

struct TableMetric {
  using Place = std::int32_t;

  const Matrix& table;

  static Place place(std::int32_t location) { return location; }
  double between(Place one, Place other) const { return table(one, other); }
};

template <class Metric>
class MetricPricing {
 public:
  MetricPricing(const Graph& flows, Metric metric)
      : flows_(flows), metric_(metric), places_(flows.size()) {}

  void put(std::int32_t facility, std::int32_t location) {
    places_[facility] = metric_.place(location);
  }

  double cost() const {
    double sum = 0;
    for (std::int32_t facility = 0; facility < flows_.size(); ++facility) {
      const double* weight = flows_.weights(facility).data();
      double own = 0;
      for (const std::int32_t other : flows_.neighbours(facility))
        own += *weight++ * metric_.between(places_[facility], places_[other]);
      sum += own;
    }
    return sum;
  }

  double delta(std::int32_t a, std::int32_t b) const { return 2 * (change(a, b) + change(b, a)); }

 private:
  double change(std::int32_t mover, std::int32_t displaced) const {
    const auto from = places_[mover], to = places_[displaced];
    const double* weight = flows_.weights(mover).data();
    double sum = 0;
    for (const std::int32_t other : flows_.neighbours(mover)) {
      // The two stay as far apart as they were.
      const auto& there = places_[other];
      const double stretch = metric_.between(to, there) - metric_.between(from, there);
      sum += *weight++ * stretch * (other != displaced ? 1 : 0);
    }
    return sum;
  }

  const Graph& flows_;
  Metric metric_;
  std::vector<typename Metric::Place> places_;
};

// For distances that are a graph. It spreads their rows out over an array, to look them up.
class GraphPricing {
 public:
  GraphPricing(const Graph& flows, const Graph& distances)
      : flows_(flows),
        distances_(distances),
        has_skews_(!flows.is_symmetric() && !distances.is_symmetric()),
        places_(flows.size()),
        row_(flows.size()) {}

  void put(std::int32_t facility, std::int32_t location) { places_[facility] = location; }

  double cost() {
    double sum = 0;
    for (std::int32_t facility = 0; facility < flows_.size(); ++facility) {
      const std::int32_t place = places_[facility];
      double own = flows_.loop(facility) * distances_.loop(place);
      for (const Part part : parts()) {
        add_row(part, place, 1);
        own += load(part, facility);
        clear_row(place);
      }
      sum += own;
    }
    return sum;
  }

  double delta(std::int32_t a, std::int32_t b) {
    const std::int32_t k = places_[a], l = places_[b];
    double sum = (flows_.loop(a) - flows_.loop(b)) * (distances_.loop(l) - distances_.loop(k));
    for (const Part part : parts()) {
      add_row(part, l, 1);
      add_row(part, k, -1);
      // The flow between the two only turns round, which leaves its symmetric part as it is.
      if (part == Part::symmetric) row_[k] = row_[l] = 0;
      sum += 2 * (load(part, a) - load(part, b));
      clear_row(k);
      clear_row(l);
    }
    return sum;
  }

 private:
  enum class Part { symmetric, antisymmetric };
  static constexpr std::array all_parts{Part::symmetric, Part::antisymmetric};

  std::span<const Part> parts() const { return std::span(all_parts).first(has_skews_ ? 2 : 1); }
  static const double* values(const Graph& graph, Part part, std::int32_t vertex) {
    return (part == Part::symmetric ? graph.weights(vertex) : graph.skews(vertex)).data();
  }

  void add_row(Part part, std::int32_t location, double sign) {
    const double* value = values(distances_, part, location);
    for (const std::int32_t other : distances_.neighbours(location)) row_[other] += sign * *value++;
  }

  void clear_row(std::int32_t location) {
    for (const std::int32_t other : distances_.neighbours(location)) row_[other] = 0;
  }

  double load(Part part, std::int32_t facility) const {
    const double* value = values(flows_, part, facility);
    double sum = 0;
    for (const std::int32_t other : flows_.neighbours(facility))
      sum += *value++ * row_[places_[other]];
    return sum;
  }

  const Graph &flows_, &distances_;
  bool has_skews_;
  std::vector<std::int32_t> places_;
  // All 0 between calls.
  std::vector<double> row_;
};

// Returns use(pricing), with the pricing that suits the network's distances.
template <class Use>
auto with_pricing(const Network& network, bool is_flat, Use use) {
  const Graph& flows = network.flows;
  if (const auto* graph = std::get_if<Graph>(&network.distances))
    return use(GraphPricing(flows, *graph));
  if (const auto* table = std::get_if<Matrix>(&network.distances))
    return use(MetricPricing(flows, TableMetric{*table}));
  const auto& points = std::get<Points>(network.distances);
  if (points.is_euclidean) return use(MetricPricing(flows, PointMetric<3, true>{points}));
  if (is_flat) return use(MetricPricing(flows, PointMetric<2, false>{points}));
  return use(MetricPricing(flows, PointMetric<3, false>{points}));
}

}  // namespace tabusa::qap
