#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "qap/capping.hpp"
#include "qap/general/terms.hpp"
#include "qap/site.hpp"

namespace tabusa::qap {

// The general QAP's costs, over the free facilities and locations. Each assignment that some term
// mentions is a node, with a cost of its own. An edge holds what two nodes cost together, and is
// stored at both. Memory is in proportion to the number of terms.
class CostGraph {
 public:
  using Node = std::int32_t;
  // Stands for every assignment that no term mentions: it costs nothing and has no edges.
  static constexpr Node idle = 0;

  struct Edge {
    Node node;
    double cost;
  };

  CostGraph() = default;
  // Fails, naming the source, if the costs could overflow.
  CostGraph(std::vector<Term> terms, const Site& site, const Source& source);

  std::size_t node_count() const { return own_costs_.size(); }
  bool has_nodes(std::int32_t facility) const {
    return first_nodes_[facility] < first_nodes_[facility + 1];
  }

  Node node(std::int32_t facility, std::int32_t location) const {
    const Node first = first_nodes_[facility], last = first_nodes_[facility + 1];
    if (last - first == size_) return first + location;
    const auto end = assignments_.begin() + last;
    const auto found = std::ranges::lower_bound(assignments_.begin() + first, end, location, {},
                                                &Assignment::location);
    return found != end && found->location == location
               ? static_cast<Node>(found - assignments_.begin())
               : idle;
  }

  const std::vector<double>& own_costs() const { return own_costs_; }

  // In the order of their nodes.
  std::span<const Edge> edges(Node node) const {
    return std::span(edges_).subspan(first_edges_[node],
                                     first_edges_[node + 1] - first_edges_[node]);
  }

  double cost_together(Node one, Node other) const {
    const std::span<const Edge> list = edges(one);
    const auto found = std::ranges::lower_bound(list, other, {}, &Edge::node);
    return found != list.end() && found->node == other ? found->cost : 0;
  }

  sdk::Cost evaluate(sdk::Solution solution) const;
  sdk::Cost tolerance() const;
  const CostRange& range() const { return range_; }

 private:
  void number_nodes(const std::vector<Term>& terms);
  void link_nodes(const std::vector<Term>& terms, const Source& source);
  double highest_cost() const;

  std::int32_t size_ = 0;
  double constant_ = 0;
  CostRange range_;
  // By facility.
  std::vector<Node> first_nodes_;
  // By node.
  std::vector<Assignment> assignments_;
  std::vector<double> own_costs_;
  std::vector<std::size_t> first_edges_;
  std::vector<Edge> edges_;
};

struct SearchedCosts {
  // To be minimised, and with penalties in place of huge costs and bans.
  CostGraph graph;
  sdk::CostCapping capping;
  // Without the penalties. Empty unless something is capped.
  CostGraph uncapped;
};

// Fails, naming the source, if the costs could be too large.
SearchedCosts searched_costs(std::vector<Term> terms, const Site& site, const Bans& bans,
                             bool maximise, const Source& source);

}  // namespace tabusa::qap
