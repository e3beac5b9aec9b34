#include "qap/bans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace tabusa::qap {
namespace {

// "1, 2 and 5", cut short if it is long.
std::string listed(const Names& names, std::vector<std::int32_t> indices) {
  constexpr std::size_t most = 12;
  std::ranges::sort(indices);
  std::string text;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const bool is_last = i + 1 == indices.size();
    if (i == most && !is_last) return fmt::format("{} and {} more", text, indices.size() - most);
    text += (i == 0 ? "" : is_last ? " and " : ", ") + names.mention(indices[i]);
  }
  return text;
}

}  // namespace

// Gives the free facilities allowed locations, by augmenting paths (Kuhn's method). The dummies
// take no part, since they fit anywhere.
class Bans::Matching {
 public:
  // It starts with the assignments of the layout that are allowed.
  Matching(const Bans& bans, const Site& site, Layout layout)
      : bans_(bans),
        layout_(std::move(layout)),
        occupant_(bans.size_, nowhere),
        reached_from_(bans.size_),
        unpinned_(site.free_locations()) {
    for (std::int32_t facility = 0; facility < std::ssize(layout_); ++facility) {
      std::int32_t& location = layout_[facility];
      if (location != nowhere && bans.has(facility, location)) location = nowhere;
      if (location != nowhere) occupant_[location] = facility;
    }
    for (const std::int32_t location : unpinned_) {
      if (occupant_[location] == nowhere) vacant_.insert(vacant_.end(), location);
    }
  }

  // If it fails, `rivals` are facilities that have one location too few between them (Hall 1935).
  bool complete() {
    for (std::int32_t facility = 0; facility < std::ssize(layout_); ++facility) {
      if (layout_[facility] == nowhere && !place(facility)) return false;
    }
    return true;
  }

  const Layout& layout() const { return layout_; }
  const std::vector<std::int32_t>& rivals() const { return queue_; }

 private:
  // A breadth-first search for a vacant location, through the occupants of the allowed ones.
  bool place(std::int32_t facility) {
    queue_.assign(1, facility);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const std::int32_t mover = queue_[next];
      const auto is_allowed = [&](std::int32_t location) { return !bans_.has(mover, location); };
      if (const auto found = std::ranges::find_if(vacant_, is_allowed); found != vacant_.end()) {
        reached_from_[*found] = mover;
        shift_towards(vacant_.extract(found).value());
        return true;
      }
      if (next == 0) unseen_ = unpinned_;
      std::erase_if(unseen_, [&](std::int32_t location) {
        if (!is_allowed(location)) return false;
        reached_from_[location] = mover;
        queue_.push_back(occupant_[location]);
        return true;
      });
    }
    return false;
  }

  void shift_towards(std::int32_t vacant) {
    while (vacant != nowhere) {
      const std::int32_t facility = occupant_[vacant] = reached_from_[vacant];
      vacant = std::exchange(layout_[facility], vacant);
    }
  }

  const Bans& bans_;
  Layout layout_;
  // By location.
  std::vector<std::int32_t> occupant_, reached_from_;
  const std::vector<std::int32_t>& unpinned_;
  std::set<std::int32_t> vacant_;
  std::vector<std::int32_t> unseen_, queue_;
};

void Bans::add(std::int32_t facility, std::int32_t location) {
  rows_.resize(size_);
  std::vector<std::int32_t>& row = rows_[facility];
  const auto place = std::ranges::lower_bound(row, location);
  if (place == row.end() || *place != location) row.insert(place, location);
}

std::optional<std::string> Bans::obstacle(const Site& site) const {
  if (empty()) return std::nullopt;
  const Names &facilities = site.facilities(), &locations = site.locations();
  for (std::int32_t facility = 0; facility < facilities.size(); ++facility) {
    if (const std::int32_t pin = site.pins()[facility]; pin != nowhere && has(facility, pin)) {
      return fmt::format("facility {} is pinned to location {}, from which it is barred",
                         facilities.mention(facility), locations.mention(pin));
    }
  }
  Matching matching(*this, site, site.pins());
  if (matching.complete()) return std::nullopt;

  const std::vector<std::int32_t>& rivals = matching.rivals();
  const char* but_for_pins = site.free_count() < size_ ? " that no pinned facility takes" : "";
  if (rivals.size() == 1) {
    return fmt::format("facility {} is barred from every location{}", facilities.mention(rivals[0]),
                       but_for_pins);
  }
  std::vector<std::int32_t> places;
  for (const std::int32_t rival : std::span(rivals).subspan(1))
    places.push_back(matching.layout()[rival]);
  return fmt::format("the {} facilities {} compete for only {} location{}{}: {}", rivals.size(),
                     listed(facilities, rivals), places.size(), places.size() == 1 ? "" : "s",
                     but_for_pins, listed(locations, places));
}

void Bans::repair(const Site& site, sdk::MutableSolution solution) const {
  if (empty()) return;
  Matching matching(*this, site, site.layout_of(solution));
  if (matching.complete()) std::ranges::copy(site.solution_of(matching.layout()), solution.begin());
}

}  // namespace tabusa::qap
