#pragma once

#include <span>
#include <utility>
#include <vector>

#include "tsp/kd_tree.hpp"

namespace tabusa::tsp {

// The distances between cities, which are the same both ways.
class Distances {
 public:
  // From a full matrix, row by row.
  Distances(std::int32_t size, std::vector<std::int32_t> table)
      : size_(size), whole_table_(std::move(table)) {}
  Distances(std::int32_t size, std::vector<double> table)
      : size_(size), real_table_(std::move(table)) {}

  Distances(std::vector<Point> points, const Metric& metric)
      : size_(static_cast<std::int32_t>(points.size())),
        points_(std::move(points)),
        metric_(metric) {
    std::vector<Point> places = points_;
    if (metric.in_space != nullptr) std::ranges::transform(places, places.begin(), metric.in_space);
    tree_ = KdTree(std::move(places));
    if (size_ <= largest_tabulated)
      metric.is_whole ? tabulate(whole_table_) : tabulate(real_table_);
  }

  std::int32_t size() const { return size_; }

  // Empty if the distances came as a table.
  const std::vector<Point>& points() const { return points_; }
  const Metric& metric() const { return metric_; }

  double operator()(std::int32_t one, std::int32_t other) const {
    if (!whole_table_.empty()) return whole_table_[cell(one, other)];
    if (!real_table_.empty()) return real_table_[cell(one, other)];
    return metric_.between(points_[one], points_[other]);
  }

  // Nearest first, and the lower number first among equals.
  void nearest(std::int32_t city, std::span<std::int32_t> found) const {
    if (found.empty()) return;
    Nearest nearest(found.size());
    const auto distance = [&](std::int32_t other) { return (*this)(city, other); };
    if (!tree_.empty()) {
      tree_.search(city, distance, metric_.least != nullptr ? metric_.least : metric_.between,
                   nearest);
    } else {
      for (std::int32_t other = 0; other < size_; ++other) {
        if (other != city) nearest.offer(distance(other), other);
      }
    }
    nearest.copy_to(found);
  }

 private:
  // 9 MB of whole numbers. A larger table is slower than the arithmetic.
  static constexpr std::int32_t largest_tabulated = 1500;

  std::size_t cell(std::int32_t row, std::int32_t column) const {
    return static_cast<std::size_t>(row) * size_ + column;
  }

  template <class Number>
  void tabulate(std::vector<Number>& table) const {
    table.resize(cell(size_, 0));
    for (std::int32_t i = 0; i < size_; ++i) {
      for (std::int32_t j = 0; j < i; ++j) {
        table[cell(i, j)] = table[cell(j, i)] =
            static_cast<Number>(metric_.between(points_[i], points_[j]));
      }
    }
  }

  std::int32_t size_;
  // At most one of the tables is there. Without points, one is.
  std::vector<std::int32_t> whole_table_;
  std::vector<double> real_table_;
  std::vector<Point> points_;
  Metric metric_{};
  KdTree tree_;
};

}  // namespace tabusa::tsp
