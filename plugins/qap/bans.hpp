#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "qap/site.hpp"

namespace tabusa::qap {

// The locations from which each facility is barred.
class Bans {
 public:
  // With nothing barred, and no memory taken until something is.
  explicit Bans(std::int32_t location_count = 0) : size_(location_count) {}

  bool empty() const { return rows_.empty(); }
  void add(std::int32_t facility, std::int32_t location);
  bool has(std::int32_t facility, std::int32_t location) const {
    return std::ranges::binary_search(of(facility), location);
  }
  // In ascending order.
  std::span<const std::int32_t> of(std::int32_t facility) const {
    return empty() ? std::span<const std::int32_t>() : rows_[facility];
  }

  // A sentence on why no layout is allowed, if none is.
  std::optional<std::string> obstacle(const Site& site) const;
  // Moves each facility that is at a barred location along the shortest chain of exchanges that
  // ends at a vacant one. Some layout must be allowed.
  void repair(const Site& site, sdk::MutableSolution solution) const;

 private:
  class Matching;

  std::int32_t size_;
  // For each facility, the dummies included.
  std::vector<std::vector<std::int32_t>> rows_;
};

}  // namespace tabusa::qap
