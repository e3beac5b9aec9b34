#include "qap/mapping/level.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

namespace tabusa::qap {
namespace {

constexpr std::int32_t single = -1;

// Picks a given number of pairs of vertices. Small groups choose first, which keeps sizes alike.
class Pairing {
 public:
  Pairing(const Level& level, std::int32_t pairs, sdk::Random& random)
      : level_(level), left_(pairs), order_(level.free_count), mates_(level.free_count, single) {
    std::iota(order_.begin(), order_.end(), 0);
    // Shuffling within short stretches keeps the memory accesses close together.
    for (std::size_t first = 0; first < order_.size(); first += 1024) {
      const std::size_t count = std::min<std::size_t>(1024, order_.size() - first);
      random.shuffle(std::span(order_).subspan(first, count));
    }
    std::ranges::stable_sort(order_, {}, [&](std::int32_t vertex) { return level.sizes[vertex]; });
    pair_lone_vertices();
    pair_neighbours();
    pair_by_common_neighbour();
    std::int32_t waiting = single;
    for (std::int32_t vertex = 0; vertex < level.free_count; ++vertex) queue(vertex, waiting);
  }

  std::int32_t mate(std::int32_t vertex) const { return mates_[vertex]; }

 private:
  bool is_single(std::int32_t vertex) const {
    return vertex < level_.free_count && mates_[vertex] == single;
  }

  void pair(std::int32_t one, std::int32_t other) {
    mates_[one] = other;
    mates_[other] = one;
    --left_;
  }

  // Pairs the vertex with the one that is waiting, or else lets it wait.
  void queue(std::int32_t vertex, std::int32_t& waiting) {
    if (left_ == 0 || !is_single(vertex)) return;
    if (waiting == single) {
      waiting = vertex;
    } else {
      pair(vertex, std::exchange(waiting, single));
    }
  }

  // They stand for empty cells, and must shrink at the same rate as the rest.
  void pair_lone_vertices() {
    const auto is_lone = [&](std::int32_t vertex) { return level_.links(vertex).empty(); };
    const auto stop_at = left_ - std::ranges::count_if(order_, is_lone) * left_ / level_.free_count;
    std::int32_t waiting = single;
    for (const std::int32_t vertex : order_) {
      if (left_ > stop_at && is_lone(vertex)) queue(vertex, waiting);
    }
  }

  void pair_neighbours() {
    for (const std::int32_t vertex : order_) {
      if (left_ == 0) return;
      if (!is_single(vertex)) continue;
      std::int32_t best = single;
      float highest = 0;
      for (const auto [neighbour, weight] : level_.links(vertex)) {
        if (!is_single(neighbour)) continue;
        const float rating = weight / static_cast<float>(level_.sizes[neighbour]);
        if (rating > highest) std::tie(best, highest) = std::pair(neighbour, rating);
      }
      if (best != single) pair(vertex, best);
    }
  }

  void pair_by_common_neighbour() {
    for (const std::int32_t vertex : order_) {
      if (left_ == 0) return;
      std::int32_t waiting = single;
      for (const Level::Link& link : level_.links(vertex)) queue(link.neighbour, waiting);
    }
  }

  const Level& level_;
  std::int32_t left_;
  std::vector<std::int32_t> order_, mates_;
};

}  // namespace

Level finest_level(const Graph& flows, std::span<const std::int32_t> order) {
  Level level;
  level.free_count = static_cast<std::int32_t>(order.size());
  level.sizes.assign(order.size(), 1);
  std::vector<std::int32_t> rank(flows.size());
  std::iota(rank.begin(), rank.end(), 0);
  double heaviest = 0;
  for (std::int32_t k = 0; k < level.free_count; ++k) {
    rank[order[k]] = k;
    for (const double weight : flows.weights(k)) heaviest = std::max(heaviest, std::abs(weight));
  }
  for (const std::int32_t facility : order) {
    for (std::int32_t k = 0; k < flows.degree(facility) && heaviest > 0; ++k) {
      level.all_links.push_back({rank[flows.neighbours(facility)[k]],
                                 static_cast<float>(flows.weights(facility)[k] / heaviest)});
    }
    level.starts.push_back(level.all_links.size());
  }
  return level;
}

Level coarsened(const Level& fine, std::int32_t count, sdk::Random& random,
                std::vector<std::int32_t>& parents) {
  const Pairing pairing(fine, fine.free_count - count, random);
  const auto leads = [&](std::int32_t vertex) {
    return pairing.mate(vertex) == single || vertex < pairing.mate(vertex);
  };
  Level coarse;
  parents.resize(fine.free_count);
  for (std::int32_t vertex = 0; vertex < fine.free_count; ++vertex)
    parents[vertex] = leads(vertex) ? coarse.free_count++ : parents[pairing.mate(vertex)];
  coarse.sizes.resize(count);

  // Where the latest link to each coarse vertex is, counted from 1.
  std::vector<std::size_t> link_to(count);
  for (std::int32_t leader = 0; leader < fine.free_count; ++leader) {
    if (!leads(leader)) continue;
    for (const std::int32_t member : {leader, pairing.mate(leader)}) {
      if (member == single) continue;
      coarse.sizes[parents[leader]] += fine.sizes[member];
      for (const auto [neighbour, weight] : fine.links(member)) {
        const std::int32_t end =
            neighbour < fine.free_count ? parents[neighbour] : neighbour - fine.free_count + count;
        if (end == parents[leader]) continue;
        if (end >= std::ssize(link_to)) link_to.resize(end + 1);
        if (link_to[end] <= coarse.starts.back()) {
          coarse.all_links.push_back({end, 0});
          link_to[end] = coarse.all_links.size();
        }
        coarse.all_links[link_to[end] - 1].weight += weight;
      }
    }
    coarse.starts.push_back(coarse.all_links.size());
  }
  return coarse;
}

}  // namespace tabusa::qap
