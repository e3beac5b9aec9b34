// Relaxes "maximise the sum of A(i, j) * B(p[i], p[j])" from permutations p to doubly stochastic
// matrices P. It minimises
//
//   (1 - t) / 2 * (|AP|^2 + |PB|^2) - <AP, PB> + <linear, P>
//
// which is convex at t = 0 and the true objective at t = 1 (compare Zaslavskiy, Bach and Vert
// 2009), by entropic mirror descent with momentum, and Sinkhorn's scaling after each step.
#pragma once

#include <functional>
#include <span>

#include "qap/matching/passes.hpp"
#include "qap/sparse/graph.hpp"
#include "qap/storage.hpp"

namespace tabusa::qap {

class Relaxation {
 public:
  // The arcs of A and of B, whose weights should be alike and about 1 in size.
  Relaxation(std::int32_t size, std::span<const Arc> a, std::span<const Arc> b,
             std::string_view simd_cap);

  // Before the first step, fill these in: P need only be in proportion, and 0 bars a pair for good.
  std::span<float> weights(std::int32_t row) { return {&weights_[row * side_], size_}; }
  std::span<float> linear(std::int32_t row);

  // Sinkhorn's scaling, which brings the sums of P's rows and columns close to 1.
  void balance();
  // False if it was told to stop, and has left P as it was.
  bool step(float t, float rate, const std::function<bool()>& should_stop);
  // The permutation nearest to the first `count` rows and columns of P.
  std::vector<std::int32_t> rounded(std::int32_t count,
                                    const std::function<bool()>& should_stop) const;

 private:
  bool add_product(const SparseRows& factor, const Aligned<float>& matrix, Aligned<float>& out,
                   const std::function<bool()>& should_stop);
  bool find_gradient(float t, const std::function<bool()>& should_stop);
  void centre_columns();

  std::size_t size_, side_;
  Passes passes_;
  SparseRows a_, a_transposed_, b_, b_transposed_;
  // Matrices of `side_` by `side_`. Without linear costs, that one is empty.
  Aligned<float> weights_, momentum_, residual_, gradient_, linear_;
  Aligned<float> panel_, other_panel_;
};

}  // namespace tabusa::qap
