#include "qap/insight.hpp"

namespace tabusa::qap {

Insight::Insight(std::function<std::shared_ptr<const Network>()> make)
    : network_(std::move(make)),
      atlas_([this] { return std::make_shared<const Atlas>(network()); }),
      percolation_([this] {
        return std::make_shared<const Percolation>(network().flows, graph_of_locations(),
                                                   network().free_count);
      }) {}

// Unless the distances are a graph already, it joins each location to its nearest.
std::shared_ptr<const Graph> Insight::graph_of_locations() const {
  const Network& whole = network();
  // The network outlives the percolation, so this pointer need not own anything.
  if (const auto* graph = std::get_if<Graph>(&whole.distances))
    return {std::shared_ptr<void>(), graph};
  const NearLists& near = atlas().near;
  std::vector<Arc> arcs;
  for (std::int32_t from = 0; from < whole.size(); ++from) {
    for (const std::int32_t to : near.of(from)) {
      if (whole.distance(from, to) <= whole.distance(from, near.of(from)[0]))
        arcs.push_back({from, to, -1});
    }
  }
  return std::make_shared<const Graph>(whole.size(), arcs);
}

}  // namespace tabusa::qap
