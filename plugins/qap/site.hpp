#pragma once

#include <cstdint>
#include <optional>
#include <tabusa/sdk/names.hpp>
#include <vector>

namespace tabusa::qap {

using sdk::Names;

// The location of each facility, from 0. It is a solution as users know it.
using Layout = std::vector<std::int32_t>;
inline constexpr std::int32_t nowhere = -1;

// What is to be placed where. The search permutes only the free locations: among the facilities
// that are not pinned, and then among dummies that stand for the locations left empty.
class Site {
 public:
  Site() = default;
  // `pins` has each facility's fixed location or `nowhere`, and no location twice.
  Site(Names facilities, Names locations, Layout pins);

  const Names& facilities() const { return facilities_; }
  const Names& locations() const { return locations_; }
  const Layout& pins() const { return pins_; }
  // What the positions of a solution stand for, and what its values do. The dummies are numbered
  // after the facilities.
  const std::vector<std::int32_t>& free_facilities() const { return free_facilities_; }
  const std::vector<std::int32_t>& free_locations() const { return free_locations_; }
  std::int32_t free_count() const { return static_cast<std::int32_t>(free_locations_.size()); }

  Layout layout_of(sdk::Solution solution) const;
  // The first facility that is not where it is pinned.
  std::optional<std::int32_t> broken_pin(const Layout& layout) const;
  // The layout must keep the pins, and use no location twice.
  std::vector<std::int32_t> solution_of(const Layout& layout) const;

 private:
  Names facilities_, locations_;
  Layout pins_;
  std::vector<std::int32_t> free_facilities_, free_locations_;
};

}  // namespace tabusa::qap
