#include "qap/general/cost_graph.hpp"

#include <numeric>
#include <utility>

#include "qap/huge_values.hpp"

namespace tabusa::qap {
namespace {

// Renumbers assignments as the search knows them.
class Renumbering {
 public:
  enum class Fate { always, never, open };

  explicit Renumbering(const Site& site)
      : pins_(site.pins()),
        facilities_(inverse(site.free_facilities(), site.locations().size())),
        locations_(inverse(site.free_locations(), site.locations().size())) {}

  Fate fate_of(Assignment given) const {
    if (pins_[given.facility] == given.location) return Fate::always;
    const bool is_free =
        facilities_[given.facility] != nowhere && locations_[given.location] != nowhere;
    return is_free ? Fate::open : Fate::never;
  }
  Assignment operator()(Assignment given) const {
    return {facilities_[given.facility], locations_[given.location]};
  }

 private:
  static std::vector<std::int16_t> inverse(const std::vector<std::int32_t>& free,
                                           std::int32_t size) {
    std::vector<std::int16_t> indices(size, nowhere);
    for (std::size_t i = 0; i < free.size(); ++i) indices[free[i]] = static_cast<std::int16_t>(i);
    return indices;
  }

  const Layout& pins_;
  std::vector<std::int16_t> facilities_, locations_;
};

// Leaves the terms that the search decides, and returns the sum of those that are always paid. A
// term with one pinned side becomes the other side's own cost.
double fold_pins(std::vector<Term>& terms, const Site& site, Spread& sums) {
  using enum Renumbering::Fate;
  const Renumbering renumber(site);
  double constant = 0;
  std::size_t kept = 0;
  for (const Term term : terms) {
    const auto one = renumber.fate_of(term.one), other = renumber.fate_of(term.other);
    const bool clashes =
        (term.one.facility == term.other.facility) != (term.one.location == term.other.location);
    if (one == never || other == never || clashes || term.cost == 0) continue;
    if (one == always && other == always) {
      sums.add(constant += term.cost);
    } else {
      terms[kept++] = {renumber(one == always ? term.other : term.one),
                       renumber(other == always ? term.one : term.other), term.cost};
    }
  }
  terms.resize(kept);
  return constant;
}

}  // namespace

CostGraph::CostGraph(std::vector<Term> terms, const Site& site, const Source& source)
    : size_(site.free_count()) {
  for (const Term& term : terms) range_.terms.add(term.cost);
  constant_ = fold_pins(terms, site, range_.terms);
  number_nodes(terms);
  link_nodes(terms, source);
  range_.bound = highest_cost();
  range_.check_overflow(source);
}

// Each move rounds each sum four times at most, by half a unit in the last place.
sdk::Cost CostGraph::tolerance() const {
  return range_.terms.whole ? 0 : range_.bound * 0x1p-52 * 4 * TABUSA_RESYNC_MOVES;
}

void CostGraph::number_nodes(const std::vector<Term>& terms) {
  const auto size = static_cast<std::size_t>(size_);
  std::vector<bool> mentioned(size * size);
  for (const Term& term : terms) {
    mentioned[term.one.facility * size + term.one.location] = true;
    mentioned[term.other.facility * size + term.other.location] = true;
  }
  assignments_ = {{nowhere, nowhere}};
  for (std::int32_t facility = 0; facility < size_; ++facility) {
    first_nodes_.push_back(static_cast<Node>(assignments_.size()));
    for (std::int32_t location = 0; location < size_; ++location) {
      if (!mentioned[facility * size + location]) continue;
      assignments_.push_back(
          {static_cast<std::int16_t>(facility), static_cast<std::int16_t>(location)});
    }
  }
  first_nodes_.push_back(static_cast<Node>(assignments_.size()));
  own_costs_.resize(assignments_.size());
}

void CostGraph::link_nodes(const std::vector<Term>& terms, const Source& source) {
  const auto node_of = [&](Assignment one) { return node(one.facility, one.location); };
  std::vector<std::size_t> ends(node_count() + 1);
  for (const Term& term : terms) {
    if (term.one.facility == term.other.facility) continue;
    ++ends[node_of(term.one) + 1];
    ++ends[node_of(term.other) + 1];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  edges_.resize(ends.back());
  for (const Term& term : terms) {
    const Node one = node_of(term.one), other = node_of(term.other);
    if (one == other) {
      own_costs_[one] += term.cost;
    } else {
      edges_[ends[one]++] = {other, term.cost};
      edges_[ends[other]++] = {one, term.cost};
    }
  }

  // Terms for the same two nodes add up: in the file's order, so that both ends round alike.
  std::size_t kept = 0;
  for (std::size_t node = 0, start = 0; node < node_count(); start = ends[node++]) {
    if (node % 256 == 255) source.stop_if_asked();
    const auto list = std::span(edges_).subspan(start, ends[node] - start);
    std::ranges::stable_sort(list, {}, &Edge::node);
    first_edges_.push_back(kept);
    for (const Edge edge : list) {
      if (kept > first_edges_.back() && edges_[kept - 1].node == edge.node) {
        edges_[kept - 1].cost += edge.cost;
      } else {
        edges_[kept++] = edge;
      }
    }
  }
  first_edges_.push_back(kept);
  edges_.resize(kept);
  edges_.shrink_to_fit();
}

// Each facility takes its dearest node, which meets each later facility at its dearest.
double CostGraph::highest_cost() const {
  double total = std::abs(constant_);
  for (std::int32_t facility = 0; facility < size_; ++facility) {
    double dearest_node = 0;
    for (Node node = first_nodes_[facility]; node < first_nodes_[facility + 1]; ++node) {
      double sum = std::abs(own_costs_[node]), dearest_edge = 0;
      std::int32_t partner = facility;
      for (const Edge& edge : edges(node)) {
        if (edge.node < node) continue;
        if (std::exchange(partner, assignments_[edge.node].facility) !=
            assignments_[edge.node].facility) {
          sum += std::exchange(dearest_edge, 0);
        }
        dearest_edge = std::max(dearest_edge, std::abs(edge.cost));
      }
      dearest_node = std::max(dearest_node, sum + dearest_edge);
    }
    total += dearest_node;
  }
  return total;
}

sdk::Cost CostGraph::evaluate(sdk::Solution solution) const {
  sdk::Cost cost = constant_;
  for (std::int32_t facility = 0; facility < size_; ++facility) {
    const Node made = node(facility, solution[facility]);
    cost += own_costs_[made];
    for (const Edge& edge : edges(made)) {
      if (edge.node > made) break;
      const Assignment other = assignments_[edge.node];
      if (solution[other.facility] == other.location) cost += edge.cost;
    }
  }
  return cost;
}

SearchedCosts searched_costs(std::vector<Term> terms, const Site& site, const Bans& bans,
                             bool maximise, const Source& source) {
  double largest = 0;
  for (Term& term : terms) {
    if (maximise) term.cost = 0 - term.cost;
    largest = std::max(largest, std::abs(term.cost));
  }
  std::vector<Term> capped;
  if (!bans.empty() || HugeValues::are_possible(largest)) capped = terms;
  SearchedCosts costs{CostGraph(std::move(terms), site, source), {}, {}};
  if (may_need_capping(costs.graph.range(), bans))
    costs.capping = cap_costs(capped, site.locations().size(), bans);
  if (costs.capping.ordinary_below > 0)
    costs.uncapped = std::exchange(costs.graph, CostGraph(std::move(capped), site, source));
  costs.graph.range().check(source);
  return costs;
}

}  // namespace tabusa::qap
