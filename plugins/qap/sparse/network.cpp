#include "qap/sparse/network.hpp"

#include <algorithm>
#include <numeric>

namespace tabusa::qap {
namespace {

// The network's number for each facility and each location.
struct Numbering {
  explicit Numbering(const Site& site) {
    const std::int32_t size = site.locations().size();
    facilities.resize(size);
    locations.resize(size);
    std::int32_t next = 0;
    for (; next < site.free_count(); ++next)
      facilities[site.free_facilities()[next]] = locations[site.free_locations()[next]] = next;
    for (std::int32_t facility = 0; facility < site.facilities().size(); ++facility) {
      if (site.pins()[facility] != nowhere)
        facilities[facility] = locations[site.pins()[facility]] = next++;
    }
  }

  std::vector<std::int32_t> facilities, locations;
};

Graph renumbered(std::vector<Arc> arcs, std::span<const std::int32_t> numbers) {
  for (Arc& arc : arcs) arc = {numbers[arc.row], numbers[arc.column], arc.value};
  return {static_cast<std::int32_t>(numbers.size()), arcs};
}

Graph renumbered(const Graph& graph, std::span<const std::int32_t> numbers) {
  return renumbered(graph.arcs(), numbers);
}

Points renumbered(const Points& points, std::span<const std::int32_t> numbers) {
  Points result = points;
  for (std::size_t k = 0; k < numbers.size(); ++k) result.all[numbers[k]] = points.all[k];
  return result;
}

Matrix renumbered(const Matrix& matrix, std::span<const std::int32_t> numbers) {
  Matrix result(matrix.size());
  for (std::int32_t k = 0; k < matrix.size(); ++k) {
    for (std::int32_t l = 0; l < matrix.size(); ++l) result(numbers[k], numbers[l]) = matrix(k, l);
  }
  return result;
}

Bans free_bans(const Site& site, const Numbering& numbering, const Bans& bans) {
  Bans result(site.locations().size());
  for (std::int32_t i = 0; i < site.free_count() && !bans.empty(); ++i) {
    for (const std::int32_t location : bans.of(site.free_facilities()[i])) {
      const std::int32_t number = numbering.locations[location];
      if (number < site.free_count()) result.add(i, number);
    }
  }
  return result;
}

// The sizes of the weights of one sign, largest first: of the loops, or of the other arcs.
std::vector<double> sorted_weights(std::span<const Arc> arcs, double sign, bool loops) {
  std::vector<double> sizes;
  for (const Arc& arc : arcs) {
    if (sign * arc.value > 0 && (arc.row == arc.column) == loops) sizes.push_back(sign * arc.value);
  }
  if (!std::ranges::is_sorted(sizes, std::greater())) std::ranges::sort(sizes, std::greater());
  return sizes;
}

}  // namespace

Network network_of(const Site& site, std::vector<Arc> flows, Distances distances,
                   const Bans& bans) {
  const Numbering numbering(site);
  if (site.free_count() < site.locations().size())
    std::visit([&](auto& given) { given = renumbered(given, numbering.locations); }, distances);
  return {site.free_count(), renumbered(std::move(flows), numbering.facilities),
          std::move(distances), free_bans(site, numbering, bans)};
}

Network network_of(const Site& site, Objective free_part, const Bans& bans) {
  return {site.free_count(), Graph(site.free_count(), arcs_of(free_part.flow)),
          std::move(free_part.distance), free_bans(site, Numbering(site), bans),
          std::move(free_part.linear)};
}

std::vector<Arc> arcs_of(const Matrix& matrix) {
  std::vector<Arc> arcs;
  for (std::int32_t row = 0; row < matrix.size(); ++row) {
    for (std::int32_t column = 0; column < matrix.size(); ++column) {
      if (matrix(row, column) != 0) arcs.push_back({row, column, matrix(row, column)});
    }
  }
  return arcs;
}

Matrix matrix_of(std::span<const Arc> arcs, std::int32_t size) {
  Matrix matrix(size);
  for (const auto& [row, column, value] : arcs) matrix(row, column) = value;
  return matrix;
}

Spread spread_of(std::span<const Arc> arcs) {
  Spread spread;
  for (const Arc& arc : arcs) spread.add(arc.value);
  return spread;
}

Spread spread_of(const Distances& distances) {
  if (const auto* graph = std::get_if<Graph>(&distances)) return spread_of(graph->arcs());
  if (const auto* table = std::get_if<Matrix>(&distances)) return spread_of(table->entries());
  Spread spread;
  const auto& points = std::get<Points>(distances);
  for (const Point& point : points.all) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      spread.add(std::abs(point[axis] - points.all[0][axis]));
  }
  const Point extent = points.extent();
  spread.largest = extent[0] + extent[1] + extent[2];
  spread.total = sdk::infinity;
  spread.whole &= !points.is_euclidean;
  return spread;
}

CostRange sparse_range(const Spread& flows, const Spread& distances) {
  Spread terms;
  terms.largest = std::max(flows.largest, distances.largest);
  terms.whole = flows.whole && distances.whole;
  return {terms, flows.largest > 0 ? 8 * product_bound(flows, distances) : 0};
}

double bound_of(const Network& network) {
  const auto* graph = std::get_if<Graph>(&network.distances);
  if (graph == nullptr) return -sdk::infinity;
  const std::vector<Arc> flows = network.flows.arcs(), distances = graph->arcs();
  double bound = 0;
  for (const bool loops : {false, true}) {
    for (const double sign : {1, -1}) {
      std::vector<double> one = sorted_weights(flows, sign, loops);
      const std::vector<double> other = sorted_weights(distances, -sign, loops);
      one.resize(std::min(one.size(), other.size()));
      bound -= std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
    }
  }
  return bound;
}

}  // namespace tabusa::qap
