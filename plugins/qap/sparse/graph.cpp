#include "qap/sparse/graph.hpp"

#include <algorithm>
#include <numeric>

namespace tabusa::qap {

Graph::Graph(std::int32_t size, std::span<const Arc> arcs) : starts_(size + 1), loops_(size) {
  // Each arc is filed under both of its ends, with half of its weight.
  struct Half {
    std::int32_t neighbour;
    bool leaves;
    double weight;
  };
  std::vector<std::size_t> ends(size + 1);
  for (const auto& [from, to, weight] : arcs) {
    if (from == to) continue;
    ++ends[from + 1];
    ++ends[to + 1];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Half> halves(ends.back());
  for (const auto& [from, to, weight] : arcs) {
    if (from == to) {
      loops_[from] += weight;
    } else {
      halves[ends[from]++] = {to, true, weight / 2};
      halves[ends[to]++] = {from, false, weight / 2};
    }
  }

  // The sums for one vertex are gathered by neighbour.
  std::vector<double> out(size), in(size);
  std::vector<std::int32_t> seen_by(size, -1), found;
  for (std::int32_t vertex = 0; vertex < size; ++vertex) {
    found.clear();
    for (std::size_t k = vertex > 0 ? ends[vertex - 1] : 0; k < ends[vertex]; ++k) {
      const Half& half = halves[k];
      if (seen_by[half.neighbour] != vertex) {
        seen_by[half.neighbour] = vertex;
        out[half.neighbour] = in[half.neighbour] = 0;
        found.push_back(half.neighbour);
      }
      (half.leaves ? out : in)[half.neighbour] += half.weight;
    }
    if (!std::ranges::is_sorted(found)) std::ranges::sort(found);
    for (const std::int32_t neighbour : found) {
      if (out[neighbour] == 0 && in[neighbour] == 0) continue;
      neighbours_.push_back(neighbour);
      weights_.push_back(out[neighbour] + in[neighbour]);
      if (out[neighbour] == in[neighbour]) continue;
      skews_.resize(weights_.size());
      skews_.back() = out[neighbour] - in[neighbour];
    }
    starts_[vertex + 1] = neighbours_.size();
  }
  if (!skews_.empty()) skews_.resize(weights_.size());
}

double Graph::operator()(std::int32_t from, std::int32_t to) const {
  if (from == to) return loops_[from];
  const auto list = neighbours(from);
  const auto found = std::ranges::lower_bound(list, to);
  if (found == list.end() || *found != to) return 0;
  const auto k = static_cast<std::size_t>(found - list.begin());
  return weights(from)[k] + (is_symmetric() ? 0 : skews(from)[k]);
}

std::vector<Arc> Graph::arcs() const {
  std::vector<Arc> all;
  all.reserve(link_count());
  for (std::int32_t vertex = 0; vertex < size(); ++vertex) {
    if (loops_[vertex] != 0) all.push_back({vertex, vertex, loops_[vertex]});
    for (std::size_t k = starts_[vertex]; k < starts_[vertex + 1]; ++k) {
      const double weight = weights_[k] + (is_symmetric() ? 0 : skews_[k]);
      if (weight != 0) all.push_back({vertex, neighbours_[k], weight});
    }
  }
  return all;
}

std::vector<std::int32_t> Graph::breadth_first(std::int32_t end, std::int32_t root,
                                               std::size_t count) const {
  std::vector<std::int32_t> order;
  std::vector<bool> seen(end);
  const auto visit = [&](std::int32_t vertex) {
    if (vertex >= end || seen[vertex] || order.size() == count) return;
    seen[vertex] = true;
    order.push_back(vertex);
  };
  for (std::size_t next = 0; order.size() < count; root = (root + 1) % end) {
    for (visit(root); next < order.size(); ++next)
      std::ranges::for_each(neighbours(order[next]), visit);
  }
  return order;
}

}  // namespace tabusa::qap
