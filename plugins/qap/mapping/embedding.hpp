#pragma once

#include <bit>
#include <cmath>
#include <functional>

#include "qap/mapping/cells.hpp"
#include "qap/mapping/level.hpp"

namespace tabusa::qap {

// A level's vertices, each on a cell of its own, and the ways to shorten the edges between them.
class Embedding {
 public:
  // `wishes` has a position for each vertex. Those of the pinned ones hold.
  Embedding(const Level& level, const Cells& cells, std::vector<Position> wishes)
      : level_(&level), cells_(&cells), positions_(std::move(wishes)), occupant_(cells.size()) {
    spread();
  }

  const std::vector<Position>& positions() const { return positions_; }
  const std::vector<std::int32_t>& cell_of() const { return cell_of_; }

  // The sum of the edges' weights times their lengths.
  double cost() const {
    double sum = 0;
    for (std::int32_t vertex = 0; vertex < level_->free_count; ++vertex) {
      for (const auto [neighbour, weight] : level_->links(vertex)) {
        if (neighbour > vertex)
          sum += weight * length_of(positions_[vertex] - positions_[neighbour]);
      }
    }
    return sum;
  }

  // Moves each vertex to the mean of its neighbours, this many times.
  static void smooth(const Level& level, std::vector<Position>& positions, int rounds) {
    for (int round = 0; round < rounds; ++round) {
      for (std::int32_t vertex = 0; vertex < level.free_count; ++vertex) {
        Position sum{};
        float total = 0;
        for (const auto [neighbour, weight] : level.links(vertex)) {
          sum += weight * (positions[neighbour] - positions[vertex]);
          total += std::abs(weight);
        }
        if (total > 0) positions[vertex] += sum / total;
      }
    }
  }

  // Smooths the layout and spreads it out again, for as long as that shortens the edges. It irons
  // out the creases of a mesh, which are too wide for annealing.
  void iron(const std::function<bool()>& should_stop) {
    constexpr int most_passes = 3, rounds = 24;
    for (int pass = 0; pass < most_passes && !should_stop(); ++pass) {
      Embedding ironed = *this;
      smooth(*level_, ironed.positions_, rounds);
      ironed.spread();
      if (ironed.cost() >= cost()) return;
      *this = std::move(ironed);
    }
  }

  // Simulated annealing. In each sweep, each vertex tries one cell beside itself or a neighbour.
  // Temperatures are shares of what it costs to stretch all of a vertex's edges by one cell.
  void anneal(std::int64_t sweeps, double hot, double cold, sdk::Random& random,
              const std::function<bool()>& should_stop) {
    if (cells_->near().width == 0) return;
    const double unit = mean_strength() * cells_->spacing();
    for (std::int64_t sweep = 0; sweep < sweeps && !should_stop(); ++sweep) {
      const double progress = static_cast<double>(sweep) / static_cast<double>(sweeps);
      const auto temperature = static_cast<float>(unit * (hot + (cold - hot) * progress));
      for (std::int32_t vertex = 0; vertex < level_->free_count; ++vertex)
        try_move(vertex, random.bits(), temperature);
    }
  }

 private:
  void spread() {
    cell_of_ = cells_->spread(positions_);
    for (std::int32_t vertex = 0; vertex < level_->free_count; ++vertex) {
      occupant_[cell_of_[vertex]] = vertex;
      positions_[vertex] = (*cells_)[cell_of_[vertex]];
    }
  }

  double mean_strength() const {
    double total = 0;
    for (const Level::Link& link : level_->all_links) total += std::abs(link.weight);
    std::int32_t linked = 0;
    for (std::int32_t vertex = 0; vertex < level_->free_count; ++vertex)
      linked += level_->links(vertex).empty() ? 0 : 1;
    return total / std::max(linked, 1);
  }

  // About minus the logarithm of a uniform number, from the exponent and digits of its float.
  static float exponential(std::uint64_t bits) {
    const auto pattern = std::bit_cast<std::int32_t>(static_cast<float>((bits & 0xffffff) + 1));
    return static_cast<float>(((127 + 24) << 23) - pattern) * (0.693147F / (1 << 23));
  }

  void try_move(std::int32_t vertex, std::uint64_t bits, float temperature) {
    const auto links = level_->links(vertex);
    if (links.empty()) return;
    const std::size_t pick = (bits >> 40) * (2 * links.size() + 1) >> 24;
    std::int32_t partner = pick < links.size() ? links[pick].neighbour : vertex;
    if (partner >= level_->free_count) partner = vertex;
    const auto near = cells_->near().of(cell_of_[partner]);
    const std::int32_t other = occupant_[near[(bits >> 24 & 0xffff) * near.size() >> 16]];
    if (other == vertex) return;
    if (change(vertex, other) + change(other, vertex) > temperature * exponential(bits)) return;
    std::swap(positions_[vertex], positions_[other]);
    std::swap(cell_of_[vertex], cell_of_[other]);
    occupant_[cell_of_[vertex]] = vertex;
    occupant_[cell_of_[other]] = other;
  }

  // The change in the cost of a vertex's edges when it changes places with another.
  float change(std::int32_t vertex, std::int32_t other) const {
    using Bits = std::int32_t __attribute__((vector_size(16)));
    const auto sizes = [](Position step) {
      return reinterpret_cast<Position>(reinterpret_cast<Bits>(step) & 0x7fffffff);
    };
    const Position from = positions_[vertex], to = positions_[other];
    Position sum{};
    for (const auto [neighbour, weight] : level_->links(vertex)) {
      const Position there = positions_[neighbour];
      if (neighbour != other) sum += weight * (sizes(to - there) - sizes(from - there));
    }
    return sum[0] + sum[1] + sum[2];
  }

  const Level* level_;
  const Cells* cells_;
  std::vector<Position> positions_;
  std::vector<std::int32_t> cell_of_, occupant_;
};

}  // namespace tabusa::qap
