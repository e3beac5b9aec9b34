#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "qap/storage.hpp"

namespace tabusa::qap {

// The most facilities or locations that a dense instance may have, and a sparse one.
inline constexpr std::int32_t largest_size = 5000, largest_sparse_size = 1'000'000;
// Up to this size a population of descents can pay on sparse flows too.
inline constexpr std::int32_t largest_bred = 1000;
// The relaxation takes some 80 bytes for each pair of locations if their distances are dense.
inline constexpr std::int32_t largest_dense_relaxation = 2000;
// Below this size, `auto` matches two graphs as well as the recipe `matching` does.
inline constexpr std::int32_t smallest_matching = 40;

// A square matrix, row by row.
class Matrix {
 public:
  Matrix() = default;
  explicit Matrix(std::int32_t size) : size_(size), entries_(offset(size)) {}

  std::int32_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  double& operator()(std::int32_t row, std::int32_t column) {
    return entries_[offset(row) + column];
  }
  double operator()(std::int32_t row, std::int32_t column) const {
    return entries_[offset(row) + column];
  }
  std::span<double> entries() { return entries_; }
  std::span<const double> entries() const { return entries_; }

 private:
  std::size_t offset(std::int32_t row) const { return static_cast<std::size_t>(row) * size_; }

  std::int32_t size_ = 0;
  Aligned<double> entries_;
};

// Minimise, over permutations p: constant + the sum over i of linear(i, p[i]) + the sum over i and
// j of flow(i, j) * distance(p[i], p[j]). `linear` may be empty. All entries are finite, and if all
// are whole, no cost can pass 2^53.
struct Objective {
  Matrix flow, distance, linear;
  double constant = 0;
};

}  // namespace tabusa::qap
