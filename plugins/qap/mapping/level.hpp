// One level of a multilevel mapping: a graph, and how to make it coarser.
#pragma once

#include <tabusa/sdk/random.hpp>

#include "qap/sparse/graph.hpp"

namespace tabusa::qap {

// An undirected graph whose vertices stand for groups of facilities. The first `free_count` are to
// be placed. Those after them are the pinned facilities, which list no neighbours.
struct Level {
  struct Link {
    std::int32_t neighbour;
    float weight;
  };

  std::int32_t free_count = 0;
  std::vector<std::size_t> starts{0};
  std::vector<Link> all_links;
  // How many facilities each free vertex stands for.
  std::vector<std::int32_t> sizes;

  std::span<const Link> links(std::int32_t vertex) const {
    return {all_links.data() + starts[vertex], all_links.data() + starts[vertex + 1]};
  }
};

// Vertex k is the facility order[k]. The weights are scaled to at most 1.
Level finest_level(const Graph& flows, std::span<const std::int32_t> order);

// Merges pairs of vertices until `count` are left, which is at least half of them: by heavy-edge
// matching (Karypis and Kumar 1998) as far as that goes. `parents` gets each one's new vertex.
Level coarsened(const Level& fine, std::int32_t count, sdk::Random& random,
                std::vector<std::int32_t>& parents);

}  // namespace tabusa::qap
