#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "tsp/metrics.hpp"

namespace tabusa::tsp {

// The nearest cities found so far: nearest first, and the lower number first among equals.
class Nearest {
 public:
  explicit Nearest(std::size_t count) : count_(count) { best_.reserve(count + 1); }

  bool would_take(double distance, std::int32_t city) const {
    return best_.size() < count_ || std::pair(distance, city) < best_.back();
  }
  void offer(double distance, std::int32_t city) {
    if (!would_take(distance, city)) return;
    best_.emplace(std::ranges::upper_bound(best_, std::pair(distance, city)), distance, city);
    if (best_.size() > count_) best_.pop_back();
  }
  void copy_to(std::span<std::int32_t> cities) const {
    std::ranges::transform(best_, cities.begin(), [](const auto& entry) { return entry.second; });
  }

 private:
  std::size_t count_;
  std::vector<std::pair<double, std::int32_t>> best_;
};

// A k-d tree (Bentley 1975). Rounded distances are often equal, and libraries leave the order of
// equals open, so each node here knows its lowest city too. A search then gives the same cities as
// a full scan, and stays quick when thousands lie at one spot.
class KdTree {
 public:
  KdTree() = default;
  explicit KdTree(std::vector<Point> places) : places_(std::move(places)), cities_(places_.size()) {
    std::iota(cities_.begin(), cities_.end(), 0);
    build(0, cities_.size());
  }

  bool empty() const { return nodes_.empty(); }

  // `distance(other)` is the one to another city. `least(here, there)` must not be more than that
  // to any city which lies as far off as `there` along each axis.
  template <class Distance, class Least>
  void search(std::int32_t city, const Distance& distance, const Least& least, Nearest& nearest,
              std::size_t index = 0) const {
    const Node& node = nodes_[index];
    if (node.second_child == 0) {
      for (std::size_t i = node.first; i < node.end; ++i) {
        if (cities_[i] != city) nearest.offer(distance(cities_[i]), cities_[i]);
      }
      return;
    }
    const Point& here = places_[city];
    const auto prospect = [&](std::size_t child) {
      const Node& box = nodes_[child];
      Point there;
      for (const auto axis : axes)
        there.*axis = std::clamp(here.*axis, box.low.*axis, box.high.*axis);
      return std::tuple(least(here, there), box.lowest_city, child);
    };
    std::array children{prospect(index + 1), prospect(node.second_child)};
    if (children[1] < children[0]) std::swap(children[0], children[1]);
    for (const auto& [bound, lowest_city, child] : children) {
      if (nearest.would_take(bound, lowest_city)) search(city, distance, least, nearest, child);
    }
  }

 private:
  static constexpr std::array axes{&Point::x, &Point::y, &Point::z};
  static constexpr std::size_t leaf_size = 8;

  // Its first child comes right after it. A leaf has no second.
  struct Node {
    Point low, high;
    std::int32_t lowest_city;
    // Its stretch of `cities_`.
    std::size_t first, end;
    std::size_t second_child = 0;
  };

  void build(std::size_t first, std::size_t end) {
    const std::span<std::int32_t> cities = std::span(cities_).subspan(first, end - first);
    Node node{places_[cities[0]], places_[cities[0]], std::ranges::min(cities), first, end};
    for (const std::int32_t city : cities) {
      for (const auto axis : axes) {
        node.low.*axis = std::min(node.low.*axis, places_[city].*axis);
        node.high.*axis = std::max(node.high.*axis, places_[city].*axis);
      }
    }
    const std::size_t index = nodes_.size(), half = cities.size() / 2;
    nodes_.push_back(node);
    if (cities.size() <= leaf_size) return;
    const auto widest =
        std::ranges::max(axes, {}, [&](auto axis) { return node.high.*axis - node.low.*axis; });
    std::ranges::nth_element(cities, cities.begin() + half, {}, [&](std::int32_t city) {
      return std::pair(places_[city].*widest, city);
    });
    build(first, first + half);
    nodes_[index].second_child = nodes_.size();
    build(first + half, end);
  }

  std::vector<Point> places_;
  std::vector<std::int32_t> cities_;
  std::vector<Node> nodes_;
};

}  // namespace tabusa::tsp
