#include "qap/matching/relaxation.hpp"

#include <algorithm>
#include <numeric>

#include "qap/matching/assignment.hpp"

namespace tabusa::qap {
namespace {

SparseRows rows_of(std::size_t size, std::span<const Arc> arcs, bool transposed) {
  SparseRows rows;
  rows.starts.resize(size + 1);
  for (const Arc& arc : arcs) ++rows.starts[(transposed ? arc.column : arc.row) + 1];
  std::partial_sum(rows.starts.begin(), rows.starts.end(), rows.starts.begin());
  rows.entries.resize(arcs.size());
  std::vector<std::size_t> next = rows.starts;
  for (const auto& [row, column, value] : arcs) {
    rows.entries[next[transposed ? column : row]++] = {transposed ? row : column,
                                                       static_cast<float>(value)};
  }
  return rows;
}

}  // namespace

Relaxation::Relaxation(std::int32_t size, std::span<const Arc> a, std::span<const Arc> b,
                       std::string_view simd_cap)
    : size_(size),
      // An odd number of panels keeps the rows from competing for the same few cache sets.
      side_(((size_ + panel_width - 1) / panel_width | 1) * panel_width),
      passes_(choose_passes(simd_cap)),
      a_(rows_of(size_, a, false)),
      a_transposed_(rows_of(size_, a, true)),
      b_(rows_of(size_, b, false)),
      b_transposed_(rows_of(size_, b, true)),
      weights_(side_ * side_),
      panel_(side_ * panel_width),
      other_panel_(panel_.size()) {}

std::span<float> Relaxation::linear(std::int32_t row) {
  linear_.resize(weights_.size());
  return {&linear_[row * side_], size_};
}

void Relaxation::balance() {
  std::vector<float> row_scales(size_), column_scales(side_, 1), sums(side_);
  for (int round = 0; round < 2; ++round) {
    std::ranges::fill(sums, 0);
    for (std::size_t row = 0; row < size_; ++row)
      row_scales[row] =
          passes_.balance(&weights_[row * side_], column_scales.data(), sums.data(), side_);
    for (std::size_t column = 0; column < size_; ++column) column_scales[column] = 1 / sums[column];
  }
  for (std::size_t row = 0; row < size_; ++row)
    passes_.rescale(&weights_[row * side_], row_scales[row], column_scales.data(), side_);
}

bool Relaxation::add_product(const SparseRows& factor, const Aligned<float>& matrix,
                             Aligned<float>& out, const std::function<bool()>& should_stop) {
  for (std::size_t first = 0; first < size_; first += panel_width) {
    if (should_stop()) return false;
    for (std::size_t row = 0; row < size_; ++row)
      std::copy_n(&matrix[row * side_ + first], panel_width, &panel_[row * panel_width]);
    passes_.add_product(factor, panel_.data(), &out[first], side_);
  }
  return true;
}

// With U = AP and V = PB, the gradient is A'((1 - t)U - V) + ((1 - t)V - U)B' + linear.
bool Relaxation::find_gradient(float t, const std::function<bool()>& should_stop) {
  residual_.assign(weights_.size(), 0);
  if (!add_product(a_, weights_, residual_, should_stop)) return false;
  gradient_.resize(weights_.size());
  // A product from the right is one from the left, on a transposed strip of rows.
  for (std::size_t first = 0; first < size_ * side_; first += panel_.size()) {
    if (should_stop()) return false;
    passes_.rows_to_panel(&weights_[first], side_, panel_.data());
    std::ranges::fill(other_panel_, 0);
    passes_.add_product(b_transposed_, panel_.data(), other_panel_.data(), panel_width);
    passes_.rows_to_panel(&residual_[first], side_, panel_.data());
    passes_.mix(1 - t, panel_.data(), other_panel_.data(), panel_.size());
    passes_.panel_to_rows(panel_.data(), side_, &residual_[first]);
    if (linear_.empty()) {
      std::ranges::fill(panel_, 0);
    } else {
      passes_.rows_to_panel(&linear_[first], side_, panel_.data());
    }
    passes_.add_product(b_, other_panel_.data(), panel_.data(), panel_width);
    passes_.panel_to_rows(panel_.data(), side_, &gradient_[first]);
  }
  return add_product(a_transposed_, residual_, gradient_, should_stop);
}

// What all rows have in common moves nothing, but would count in the size of their steps.
void Relaxation::centre_columns() {
  std::vector<float> means(side_);
  const float share = 1 / static_cast<float>(size_);
  for (std::size_t first = 0; first < size_ * side_; first += side_) {
    for (std::size_t column = 0; column < side_; ++column)
      means[column] += share * gradient_[first + column];
  }
  for (std::size_t first = 0; first < size_ * side_; first += side_) {
    for (std::size_t column = 0; column < side_; ++column)
      gradient_[first + column] -= means[column];
  }
}

bool Relaxation::step(float t, float rate, const std::function<bool()>& should_stop) {
  if (!find_gradient(t, should_stop)) return false;
  centre_columns();
  momentum_.resize(weights_.size());
  for (std::size_t first = 0; first < size_ * side_; first += side_)
    passes_.descend(&gradient_[first], rate, &momentum_[first], &weights_[first], side_);
  balance();
  return true;
}

std::vector<std::int32_t> Relaxation::rounded(std::int32_t count,
                                              const std::function<bool()>& should_stop) const {
  return best_assignment(weights_.data(), count, side_, should_stop);
}

}  // namespace tabusa::qap
