#pragma once

#include <tabusa/abi/reader.h>

#include <cstdint>
#include <span>
#include <vector>

namespace tabusa::qap {

// A weighted arc from `row` to `column`.
using Arc = tabusa_entry;

// A sparse square matrix as adjacency lists. An arc either way makes two vertices neighbours. As in
// kernels/normal_form.hpp, the matrix is kept as its diagonal, a symmetric part and an
// antisymmetric part: the arc from u to v weighs weights(u)[k] + skews(u)[k], where v is
// neighbours(u)[k].
class Graph {
 public:
  Graph() = default;
  // The arcs may come in any order, and repeated ones add up.
  Graph(std::int32_t size, std::span<const Arc> arcs);

  std::int32_t size() const { return static_cast<std::int32_t>(loops_.size()); }
  // Twice the number of pairs of neighbours.
  std::size_t link_count() const { return neighbours_.size(); }
  bool is_symmetric() const { return skews_.empty(); }

  std::int32_t degree(std::int32_t vertex) const {
    return static_cast<std::int32_t>(starts_[vertex + 1] - starts_[vertex]);
  }
  // In ascending order.
  std::span<const std::int32_t> neighbours(std::int32_t vertex) const {
    return row(neighbours_, vertex);
  }
  std::span<const double> weights(std::int32_t vertex) const { return row(weights_, vertex); }
  // Only if the graph is not symmetric.
  std::span<const double> skews(std::int32_t vertex) const { return row(skews_, vertex); }
  double loop(std::int32_t vertex) const { return loops_[vertex]; }

  // The weight of the arc, or 0.
  double operator()(std::int32_t from, std::int32_t to) const;
  // Those that are not 0, loops included, by row.
  std::vector<Arc> arcs() const;
  // `count` of the vertices below `end`, in breadth-first order from `root`, and then from others.
  std::vector<std::int32_t> breadth_first(std::int32_t end, std::int32_t root,
                                          std::size_t count) const;

 private:
  template <class T>
  std::span<const T> row(const std::vector<T>& all, std::int32_t vertex) const {
    return {all.data() + starts_[vertex], all.data() + starts_[vertex + 1]};
  }

  std::vector<std::size_t> starts_;
  std::vector<std::int32_t> neighbours_;
  std::vector<double> weights_, skews_, loops_;
};

}  // namespace tabusa::qap
