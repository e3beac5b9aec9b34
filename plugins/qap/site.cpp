#include "qap/site.hpp"

#include <algorithm>

namespace tabusa::qap {
namespace {

std::vector<std::int32_t> unused_locations(const Layout& layout, std::int32_t count) {
  std::vector<bool> used(count);
  for (const std::int32_t location : layout) {
    if (location != nowhere) used[location] = true;
  }
  std::vector<std::int32_t> unused;
  for (std::int32_t location = 0; location < count; ++location) {
    if (!used[location]) unused.push_back(location);
  }
  return unused;
}

}  // namespace

Site::Site(Names facilities, Names locations, Layout pins)
    : facilities_(std::move(facilities)),
      locations_(std::move(locations)),
      pins_(std::move(pins)),
      free_locations_(unused_locations(pins_, locations_.size())) {
  for (std::int32_t facility = 0; facility < locations_.size(); ++facility) {
    if (facility >= facilities_.size() || pins_[facility] == nowhere) {
      free_facilities_.push_back(facility);
    }
  }
}

Layout Site::layout_of(sdk::Solution solution) const {
  Layout layout = pins_;
  for (std::size_t i = 0; i < solution.size() && free_facilities_[i] < facilities_.size(); ++i) {
    layout[free_facilities_[i]] = free_locations_[solution[i]];
  }
  return layout;
}

std::optional<std::int32_t> Site::broken_pin(const Layout& layout) const {
  for (std::int32_t facility = 0; facility < facilities_.size(); ++facility) {
    if (pins_[facility] != nowhere && pins_[facility] != layout[facility]) return facility;
  }
  return std::nullopt;
}

std::vector<std::int32_t> Site::solution_of(const Layout& layout) const {
  Layout padded = layout;
  for (const std::int32_t location : unused_locations(layout, locations_.size())) {
    padded.push_back(location);
  }
  std::vector<std::int32_t> solution;
  solution.reserve(free_facilities_.size());
  for (const std::int32_t facility : free_facilities_) {
    const auto place = std::ranges::lower_bound(free_locations_, padded[facility]);
    solution.push_back(static_cast<std::int32_t>(place - free_locations_.begin()));
  }
  return solution;
}

}  // namespace tabusa::qap
