#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "qap/site.hpp"

namespace tabusa::qap {

// The locations from which each facility is barred.
class Bans {
 public:
  // With nothing barred, and no memory taken until something is.
  explicit Bans(std::int32_t location_count = 0) : size_(location_count) {}

  bool empty() const { return bits_.empty(); }
  void add(std::int32_t facility, std::int32_t location);
  bool has(std::int32_t facility, std::int32_t location) const {
    return !empty() && (row(facility)[location / 64] >> (location % 64) & 1) != 0;
  }

  // A sentence on why no layout is allowed, if none is.
  std::optional<std::string> obstacle(const Site& site) const;
  // Moves each facility that is at a barred location along the shortest chain of exchanges that
  // ends at a vacant one. Some layout must be allowed.
  void repair(const Site& site, sdk::MutableSolution solution) const;

 private:
  class Matching;

  std::size_t row_words() const { return (static_cast<std::size_t>(size_) + 63) / 64; }
  const std::uint64_t* row(std::int32_t facility) const { return &bits_[facility * row_words()]; }

  std::int32_t size_;
  // A row of bits for each facility, the dummies included.
  std::vector<std::uint64_t> bits_;
};

}  // namespace tabusa::qap
