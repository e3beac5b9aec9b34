#pragma once

#include "allocation/instance.hpp"

namespace tabusa::allocation {

// The flows between an item and another one.
struct Link {
  std::int32_t other;
  double out, in;
};

// The quadratic part of the cost: each flow between two different items times the distance from
// the bin of the first to that of the second.
class Flows {
 public:
  Flows(std::int32_t item_count, std::span<const sdk::Entry> entries, Grid<double> distances)
      : links_(item_count), distances_(std::move(distances)) {
    for (const sdk::Entry& flow : entries) {
      if (flow.row == flow.column) continue;
      links_[flow.row].push_back({flow.column, flow.value, 0});
      links_[flow.column].push_back({flow.row, 0, flow.value});
      exist_ = true;
    }
    for (std::vector<Link>& links : links_) merge_directions(links);
    if (!exist_ || item_count > most_dense_items) return;
    both_ways_ = Grid<double>(item_count, item_count);
    for (std::int32_t item = 0; item < item_count; ++item) {
      for (const Link& link : links_[item]) both_ways_[item][link.other] = link.out + link.in;
    }
  }

  bool exist() const { return exist_; }
  // In the order of the other items.
  std::span<const Link> of(std::int32_t item) const { return links_[item]; }
  double distance(std::int32_t from, std::int32_t to) const { return distances_[from][to]; }
  const Grid<double>& distances() const { return distances_; }

  // What a link costs if its own item is in `bin` and the other in `other_bin`.
  double cost_of(const Link& link, std::int32_t bin, std::int32_t other_bin) const {
    return link.out * distance(bin, other_bin) + link.in * distance(other_bin, bin);
  }

  double cost(sdk::Solution bins) const {
    double sum = 0;
    for (std::size_t item = 0; item < links_.size() && exist_; ++item) {
      const std::span<const double> row = distances_[bins[item]];
      for (const Link& link : links_[item]) sum += link.out * row[bins[link.other]];
    }
    return sum;
  }

  // A swap costs what its two changes would cost alone, plus `between` the items times `detour`
  // of their bins.
  double between(std::int32_t one, std::int32_t other) const {
    if (!both_ways_.cells().empty()) return both_ways_[one][other];
    const auto link = std::ranges::lower_bound(links_[one], other, {}, &Link::other);
    return link != links_[one].end() && link->other == other ? link->out + link->in : 0;
  }
  double detour(std::int32_t one, std::int32_t other) const {
    return distance(one, other) + distance(other, one) - distance(one, one) -
           distance(other, other);
  }

 private:
  // Up to here a full table of the flows takes 32 MB.
  static constexpr std::int32_t most_dense_items = 2048;

  static void merge_directions(std::vector<Link>& links) {
    std::ranges::sort(links, {}, &Link::other);
    std::size_t kept = 0;
    for (const Link link : links) {
      if (kept == 0 || links[kept - 1].other != link.other) links[kept++] = {link.other, 0, 0};
      links[kept - 1].out += link.out;
      links[kept - 1].in += link.in;
    }
    links.resize(kept);
  }

  std::vector<std::vector<Link>> links_;
  Grid<double> distances_, both_ways_;
  bool exist_ = false;
};

}  // namespace tabusa::allocation
