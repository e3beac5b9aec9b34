#pragma once

#include <tabusa/sdk/types.hpp>

#include "qap/kernels/tables.hpp"

namespace tabusa::qap {

// A tracker's own copy of the solution, both ways round.
class Placement {
 public:
  Placement(std::size_t size, const Twins& twins)
      : twins_(twins),
        location_(round_up(size, cache_line), -1),
        facility_(location_),
        group_(size),
        seen_(size) {}

  const std::int32_t* locations() const { return location_.data(); }
  const std::int32_t* facilities() const { return facility_.data(); }

  bool has_twins() const { return !twins_.group.empty(); }
  // Only if there are twins: swapping two facilities of one group changes nothing.
  std::int32_t group(std::size_t facility) const { return group_[facility]; }
  bool is_idle(const sdk::Move& move) const {
    return has_twins() && group_[move.a] == group_[move.b];
  }

  void assign(sdk::Solution solution) {
    for (std::size_t i = 0; i < solution.size(); ++i) place(i, solution[i]);
  }

  void swap(std::size_t one, std::size_t other) {
    const std::int32_t first = location_[one];
    place(one, location_[other]);
    place(other, first);
  }

  // The size, less the number of cycles of the permutation that leads there.
  std::size_t swaps_to(sdk::Solution solution) {
    std::ranges::fill(seen_, 0);
    std::size_t swaps = solution.size();
    for (std::size_t start = 0; start < solution.size(); ++start) {
      if (seen_[start] != 0) continue;
      --swaps;
      for (std::size_t i = start; seen_[i] == 0; i = facility_[solution[i]]) seen_[i] = 1;
    }
    return swaps;
  }

  // Has the tracker make those swaps.
  template <class Tracker>
  void lead_to(sdk::Solution solution, Tracker& tracker) const {
    for (std::size_t i = 0; i < solution.size(); ++i) {
      if (location_[i] != solution[i]) tracker.swap(i, facility_[solution[i]]);
    }
  }

  void checkpoint(sdk::StateArchive& state) { state(location_, facility_, group_); }

 private:
  void place(std::size_t facility, std::int32_t location) {
    location_[facility] = location;
    facility_[location] = static_cast<std::int32_t>(facility);
    if (has_twins()) group_[facility] = twins_.group[twins_.are_locations ? location : facility];
  }

  const Twins& twins_;
  // Padded as gathers want it.
  Aligned<std::int32_t> location_, facility_;
  std::vector<std::int32_t> group_;
  std::vector<char> seen_;
};

}  // namespace tabusa::qap
