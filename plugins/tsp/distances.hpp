#pragma once

#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "tsp/metrics.hpp"

namespace tabusa::tsp {

// The distances between cities, which are the same both ways.
class Distances {
 public:
  // From a full matrix, row by row.
  Distances(std::int32_t size, std::vector<std::int32_t> table)
      : size_(size), table_(std::move(table)), by_x_(size) {
    std::iota(by_x_.begin(), by_x_.end(), 0);
    rank_ = by_x_;
  }

  Distances(std::vector<Point> points, const Metric& metric)
      : Distances(static_cast<std::int32_t>(points.size()), {}) {
    points_ = std::move(points);
    between_ = metric.between;
    std::ranges::sort(by_x_, {}, [&](std::int32_t city) { return points_[city].x; });
    for (std::int32_t rank = 0; rank < size_; ++rank) rank_[by_x_[rank]] = rank;
    if (size_ <= largest_tabulated) tabulate();
  }

  std::int32_t size() const { return size_; }

  std::int64_t operator()(std::int32_t one, std::int32_t other) const {
    return table_.empty() ? between_(points_[one], points_[other]) : table_[cell(one, other)];
  }

  // Nearest first, and the lower number first among equals. It looks outwards along the x axis, as
  // far as a nearer city could lie.
  void nearest(std::int32_t city, std::span<std::int32_t> found) const {
    if (found.empty()) return;
    std::vector<std::pair<std::int64_t, std::int32_t>> best;
    const auto look_at = [&](std::int32_t rank) {
      if (rank < 0 || rank >= size_) return false;
      const std::int32_t other = by_x_[rank];
      if (best.size() == found.size() && !could_be_within(city, other, best.back().first)) {
        return false;
      }
      const std::pair entry((*this)(city, other), other);
      best.insert(std::ranges::upper_bound(best, entry), entry);
      if (best.size() > found.size()) best.pop_back();
      return true;
    };
    bool left = true;
    bool right = true;
    for (std::int32_t away = 1; left || right; ++away) {
      left = left && look_at(rank_[city] - away);
      right = right && look_at(rank_[city] + away);
    }
    std::ranges::transform(best, found.begin(), [](const auto& entry) { return entry.second; });
  }

 private:
  // 9 MB. A larger table is slower than the arithmetic.
  static constexpr std::int32_t largest_tabulated = 1500;

  std::size_t cell(std::int32_t row, std::int32_t column) const {
    return static_cast<std::size_t>(row) * size_ + column;
  }

  void tabulate() {
    table_.resize(cell(size_, 0));
    for (std::int32_t i = 0; i < size_; ++i) {
      for (std::int32_t j = 0; j < i; ++j) {
        table_[cell(i, j)] = table_[cell(j, i)] = between_(points_[i], points_[j]);
      }
    }
  }

  // Judging by x alone.
  bool could_be_within(std::int32_t one, std::int32_t other, std::int64_t reach) const {
    return points_.empty() || between_({points_[one].x}, {points_[other].x}) <= reach;
  }

  std::int32_t size_;
  // Either may be empty.
  std::vector<std::int32_t> table_;
  std::vector<Point> points_;
  decltype(Metric::between) between_ = nullptr;
  // The cities from left to right, and each one's place in that order.
  std::vector<std::int32_t> by_x_, rank_;
};

}  // namespace tabusa::tsp
