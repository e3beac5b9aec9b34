// Matches two graphs by growing a pairing from seeds: vertices with many paired neighbours in
// common are paired next (compare Yartseva and Grossglauser 2013). It needs memory only in
// proportion to the edges.
#pragma once

#include <functional>
#include <memory>
#include <tabusa/sdk/random.hpp>

#include "qap/sparse/graph.hpp"

namespace tabusa::qap {

// The graphs have the same size. The vertices from `free_count` on are paired with themselves.
// `partners` has a vertex of `b`, or -1, for each vertex of `a`.
class Percolation {
 public:
  Percolation(const Graph& a, std::shared_ptr<const Graph> b, std::int32_t free_count);

  // The pairs of vertices whose surroundings look like each other's and like no others.
  std::vector<std::int32_t> seeds() const { return seeds_; }
  // Leaves only the pairs that conserve a good part of their edges.
  void prune(std::vector<std::int32_t>& partners) const;
  // Pairs all the rest; by their degrees, once it is told to stop.
  void grow(std::vector<std::int32_t>& partners, sdk::Random& random,
            const std::function<bool()>& should_stop) const;

 private:
  struct Side {
    Side(const Graph& own, std::int32_t free_count);
    void refine();

    const Graph& graph;
    // Brings the heaviest weight to 1, so that graphs in different units can be compared.
    double scale = 1;
    // Equal for vertices that colour refinement (Weisfeiler and Leman 1968) cannot tell apart.
    std::vector<std::uint64_t> colours;
  };
  class Growth;

  std::size_t seed_unique_colours();

  std::int32_t free_count_;
  std::shared_ptr<const Graph> second_;
  Side a_, b_;
  std::vector<std::int32_t> seeds_;
};

}  // namespace tabusa::qap
