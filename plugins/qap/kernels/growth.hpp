// Lays facilities out one at a time, each beside those that it has most to do with (after Lee and
// Moore 1967). The contracts are those of tabusa/abi/ext/parts.h.
#pragma once

#include <tabusa/abi/ext/parts.h>

#include <cmath>
#include <numeric>
#include <tabusa/sdk/random.hpp>
#include <tabusa/sdk/setup.hpp>

#include "qap/kernels/tables.hpp"

namespace tabusa::qap {

// Either matrix of a file may hold the flows. They are taken to be the less even one, and here
// "facility" and "location" mean its indices and those of the other.
template <class N>
class Growth {
 public:
  explicit Growth(const Tables<N>& tables)
      : tables_(tables),
        size_(static_cast<std::int32_t>(tables.size)),
        exchanged_(unevenness(tables.distances[0]) > unevenness(tables.flows[0])),
        flows_(exchanged_ ? tables.distances : tables.flows),
        distances_(exchanged_ ? tables.flows : tables.distances) {}

  void complete(sdk::MutableSolution solution, sdk::Random& random,
                const sdk::Setup& caller) const {
    thread_local Work work;
    begin(work, solution, random);
    // Many links pin a facility down in a mesh, and heavy ones in a cluster, so tries differ in
    // this.
    const double weight_of_links = random.unit();
    while (!work.waiting.empty()) {
      if (work.waiting.size() % 32 == 0 && caller.should_stop()) break;
      const std::int32_t facility = take_highest(work.waiting, [&](std::int32_t i) {
        return work.ties[i] * (1 + weight_of_links * work.links[i] * work.links[i] * work.links[i]);
      });
      find_loads(work, facility);
      work.location[facility] =
          take_highest(work.free, [&](std::int32_t l) { return -work.loads[l]; });
      tie_to(work, facility);
    }
    for (std::size_t k = 0; k < work.waiting.size(); ++k)
      work.location[work.waiting[k]] = work.free[k];
    for (std::int32_t i = 0; i < size_; ++i) {
      solution[exchanged_ ? work.location[i] : i] = exchanged_ ? i : work.location[i];
    }
  }

  // Keeps adding the location that is nearest to any so far; among equals, the first to be so near.
  void region(sdk::Solution solution, std::int32_t centre,
              std::span<std::int32_t> positions) const {
    thread_local std::vector<Outsider> outside;
    outside.clear();
    const auto location_at = [&](std::int32_t position) {
      return exchanged_ ? position : solution[position];
    };
    for (std::int32_t position = 0; position < size_; ++position) {
      if (position != centre) outside.push_back({std::numeric_limits<Entry>::max(), 0, position});
    }
    positions[0] = centre;
    for (std::uint32_t turn = 1; turn < positions.size(); ++turn) {
      const Entry* from_newest = distances_[0][location_at(positions[turn - 1])];
      for (Outsider& other : outside) {
        const Entry distance = from_newest[location_at(other.position)];
        if (distance < other.distance) other = {distance, turn, other.position};
      }
      const auto nearest = std::min_element(outside.begin(), outside.end());
      positions[turn] = nearest->position;
      *nearest = outside.back();
      outside.pop_back();
    }
  }

 private:
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;

  struct Work {
    std::vector<std::int32_t> location, waiting, free;
    // To the facilities that have a place: the size of the flows, and how many are not 0.
    std::vector<float> ties, links;
    std::vector<Sum> loads;
  };

  struct Outsider {
    Entry distance;
    std::uint32_t since;
    std::int32_t position;
    auto operator<=>(const Outsider&) const = default;
  };

  // The mean square over the square of the mean.
  double unevenness(const Side<N>& matrix) const {
    double sum = 0, squares = 0;
    for (std::int32_t i = 0; i < size_; ++i) {
      for (const Entry entry : std::span(matrix[i], i)) {
        sum += std::abs(static_cast<double>(entry));
        squares += static_cast<double>(entry) * static_cast<double>(entry);
      }
    }
    return sum > 0 ? squares / sum / sum : 0;
  }

  template <class Merit>
  static std::int32_t take_highest(std::vector<std::int32_t>& list, const Merit& merit) {
    std::int32_t* chosen = list.data();
    auto highest = merit(*chosen);
    for (std::int32_t& entry : list) {
      if (const auto own = merit(entry); own > highest)
        std::tie(chosen, highest) = std::pair(&entry, own);
    }
    const std::int32_t taken = std::exchange(*chosen, list.back());
    list.pop_back();
    return taken;
  }

  // The lists are shuffled, which settles ties at random.
  void begin(Work& work, sdk::Solution solution, sdk::Random& random) const {
    work.location.assign(size_, TABUSA_GAP);
    work.free.resize(size_);
    std::iota(work.free.begin(), work.free.end(), 0);
    for (std::int32_t position = 0; position < size_; ++position) {
      if (solution[position] == TABUSA_GAP) continue;
      const std::int32_t location = exchanged_ ? position : solution[position];
      work.location[exchanged_ ? solution[position] : position] = location;
      work.free[location] = TABUSA_GAP;
    }
    std::erase(work.free, TABUSA_GAP);
    work.ties.assign(size_, 0);
    work.links.assign(size_, 0);
    work.waiting.clear();
    for (std::int32_t i = 0; i < size_; ++i) {
      work.location[i] == TABUSA_GAP ? work.waiting.push_back(i) : tie_to(work, i);
    }
    random.shuffle(work.waiting);
    random.shuffle(work.free);
  }

  void tie_to(Work& work, std::int32_t placed) const {
    const Entry* flow = flows_[0][placed];
    for (std::size_t i = 0; i < work.ties.size(); ++i) {
      work.ties[i] += std::abs(static_cast<float>(flow[i]));
      work.links[i] += flow[i] != 0 ? 1.0F : 0.0F;
    }
  }

  // What the facility would pay at each location, to those that have a place.
  void find_loads(Work& work, std::int32_t facility) const {
    const std::size_t size = tables_.size;
    work.loads.assign(size, 0);
    Sum* loads = work.loads.data();
    for (std::size_t l = 0; !tables_.linear.empty() && l < size; ++l)
      loads[l] = exchanged_ ? tables_.linear[l][facility] : tables_.linear[facility][l];
    for (std::size_t term = 0; term < flows_.size(); ++term) {
      flows_[term].for_each_link(facility, [&](std::size_t other, Entry flow) {
        if (work.location[other] == TABUSA_GAP) return;
        // Reading the antisymmetric matrix by rows in place of columns turns its sign.
        const auto factor = static_cast<Entry>(term == 0 ? flow : -flow);
        const Entry* distance = distances_[term][work.location[other]];
        for (std::size_t l = 0; l < size; ++l) loads[l] += factor * distance[l];
      });
    }
  }

  const Tables<N>& tables_;
  std::int32_t size_;
  bool exchanged_;
  const std::vector<Side<N>>&flows_, &distances_;
};

}  // namespace tabusa::qap
