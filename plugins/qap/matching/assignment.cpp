#include "qap/matching/assignment.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace tabusa::qap {
namespace {

constexpr std::int32_t none = -1;

// Shortest augmenting paths (Jonker and Volgenant 1987). Each assigned row has a column at which
// its gain, less the column's price, is highest.
class Assignment {
 public:
  Assignment(const float* gains, std::int32_t size, std::size_t stride)
      : gains_(gains),
        stride_(stride),
        column_of_(size, none),
        row_of_(size, none),
        reached_from_(size),
        columns_(size),
        prices_(size),
        losses_(size) {}

  bool has(std::int32_t row) const { return column_of_[row] != none; }
  std::vector<std::int32_t> result() && { return std::move(column_of_); }

  // Only while all prices are 0.
  void take_best_if_free(std::int32_t row) {
    const float* gains = gains_of(row);
    const auto best = std::max_element(gains, gains + row_of_.size()) - gains;
    if (row_of_[best] == none) assign(row, static_cast<std::int32_t>(best));
  }

  void take_best_free(std::int32_t row) {
    const float* gains = gains_of(row);
    std::int32_t best = none;
    for (std::int32_t column = 0; column < std::ssize(row_of_); ++column) {
      if (row_of_[column] == none && (best == none || gains[column] > gains[best])) best = column;
    }
    assign(row, best);
  }

  // Dijkstra's search from the row to a free column. The first `settled` columns are final.
  void augment(std::int32_t start) {
    std::iota(columns_.begin(), columns_.end(), 0);
    std::ranges::fill(losses_, std::numeric_limits<double>::infinity());
    std::size_t settled = 0;
    std::int32_t row = start, column = none;
    for (double base = 0;; base = losses_[column] + gains_of(row)[column] - prices_[column]) {
      std::swap(columns_[settled], columns_[reach_from(row, base, settled)]);
      column = columns_[settled++];
      row = row_of_[column];
      if (row == none) break;
    }
    for (std::size_t k = 0; k < settled; ++k)
      prices_[columns_[k]] += losses_[column] - losses_[columns_[k]];
    while (column != none) {
      row = row_of_[column] = reached_from_[column];
      column = std::exchange(column_of_[row], column);
    }
  }

 private:
  const float* gains_of(std::int32_t row) const { return gains_ + row * stride_; }

  void assign(std::int32_t row, std::int32_t column) {
    column_of_[row] = column;
    row_of_[column] = row;
  }

  // Returns the place of the nearest column that is not settled. A free one wins a tie.
  std::size_t reach_from(std::int32_t row, double base, std::size_t settled) {
    const float* gains = gains_of(row);
    std::size_t nearest = settled;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t k = settled; k < columns_.size(); ++k) {
      const std::int32_t column = columns_[k];
      const double loss = base - gains[column] + prices_[column];
      if (loss < losses_[column]) {
        losses_[column] = loss;
        reached_from_[column] = row;
      }
      if (losses_[column] < least || (losses_[column] == least && row_of_[column] == none)) {
        least = losses_[column];
        nearest = k;
      }
    }
    return nearest;
  }

  const float* gains_;
  std::size_t stride_;
  std::vector<std::int32_t> column_of_, row_of_, reached_from_, columns_;
  std::vector<double> prices_, losses_;
};

}  // namespace

std::vector<std::int32_t> best_assignment(const float* gains, std::int32_t size, std::size_t stride,
                                          const std::function<bool()>& should_stop) {
  Assignment assignment(gains, size, stride);
  for (std::int32_t row = 0; row < size; ++row) assignment.take_best_if_free(row);
  bool stopped = false;
  for (std::int32_t row = 0; row < size; ++row) {
    if (assignment.has(row)) continue;
    stopped = stopped || should_stop();
    if (stopped) {
      assignment.take_best_free(row);
    } else {
      assignment.augment(row);
    }
  }
  return std::move(assignment).result();
}

}  // namespace tabusa::qap
