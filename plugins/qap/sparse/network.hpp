// A QAP as a graph of flows, for the sparse kernel and for the components that see a whole
// instance.
#pragma once

#include <tabusa/sdk/setup.hpp>
#include <variant>

#include "qap/bans.hpp"
#include "qap/cost_range.hpp"
#include "qap/sparse/graph.hpp"
#include "qap/sparse/points.hpp"

namespace tabusa::qap {

using Distances = std::variant<Points, Graph, Matrix>;

// Minimise the sum of the flows times their distances, plus the linear costs. Facilities and
// locations are numbered as the positions and values of a solution. After the free ones come the
// pinned facilities, each at the location of its own number.
struct Network {
  std::int32_t free_count = 0;
  Graph flows;
  // A graph has the distances that are not 0. In a matching they are negative.
  Distances distances;
  Bans bans = Bans();
  // Empty, unless this describes a dense kernel's instance.
  Matrix linear = {};

  std::int32_t size() const { return flows.size(); }
  double distance(std::int32_t from, std::int32_t to) const {
    return std::visit([=](const auto& given) -> double { return given(from, to); }, distances);
  }
};

// Renumbers the arcs of the flows, and the distances, for this site. Facilities that are short of
// the number of locations have no flows.
Network network_of(const Site& site, std::vector<Arc> flows, Distances distances, const Bans& bans);
// The same for a dense kernel's instance, whose pins have become linear costs.
Network network_of(const Site& site, Objective free_part, const Bans& bans);

std::vector<Arc> arcs_of(const Matrix& matrix);
Matrix matrix_of(std::span<const Arc> arcs, std::int32_t size);

Spread spread_of(std::span<const Arc> arcs);
// For points, the largest value is only a bound, and the total is infinite.
Spread spread_of(const Distances& distances);
// With room for the halves and quarters in which graphs keep their weights.
CostRange sparse_range(const Spread& flows, const Spread& distances);

// No layout costs less: it pairs the largest flows with the most negative distances. Minus infinity
// unless the distances are a graph.
double bound_of(const Network& network);

}  // namespace tabusa::qap
