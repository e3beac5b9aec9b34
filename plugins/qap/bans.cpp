#include "qap/bans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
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
        unpinned_(bans.row_words()) {
    for (const std::int32_t location : site.free_locations())
      unpinned_[location / 64] |= std::uint64_t{1} << (location % 64);
    for (std::int32_t facility = 0; facility < std::ssize(layout_); ++facility) {
      std::int32_t& location = layout_[facility];
      if (location != nowhere && bans.has(facility, location)) location = nowhere;
      if (location != nowhere) occupant_[location] = facility;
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
    unseen_ = unpinned_;
    queue_.assign(1, facility);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const std::uint64_t* barred = bans_.row(queue_[next]);
      for (std::size_t word = 0; word < unseen_.size(); ++word) {
        for (auto bits = unseen_[word] & ~barred[word]; bits != 0; bits &= bits - 1) {
          const auto location = static_cast<std::int32_t>(64 * word) + std::countr_zero(bits);
          reached_from_[location] = queue_[next];
          if (occupant_[location] == nowhere) {
            shift_towards(location);
            return true;
          }
          queue_.push_back(occupant_[location]);
        }
        unseen_[word] &= barred[word];
      }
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
  // A bit for each location.
  std::vector<std::uint64_t> unpinned_, unseen_;
  std::vector<std::int32_t> queue_;
};

void Bans::add(std::int32_t facility, std::int32_t location) {
  bits_.resize(size_ * row_words());
  bits_[facility * row_words() + location / 64] |= std::uint64_t{1} << (location % 64);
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
