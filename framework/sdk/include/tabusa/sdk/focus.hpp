#pragma once

#include <tabusa/sdk/checkpoint.hpp>
#include <tabusa/sdk/types.hpp>
#include <vector>

namespace tabusa::sdk {

// The positions that are worth moving now. Every operation takes constant time.
class FocusSet {
 public:
  // It starts empty.
  explicit FocusSet(std::size_t size) : places_(size, absent) { positions_.reserve(size); }

  bool contains(std::int32_t position) const { return place_of(position) != absent; }
  // In no particular order.
  std::span<const std::int32_t> positions() const { return positions_; }

  void set(std::int32_t position, bool is_in_focus) {
    if (is_in_focus == contains(position)) return;
    std::size_t& place = places_[static_cast<std::size_t>(position)];
    if (is_in_focus) {
      place = positions_.size();
      positions_.push_back(position);
      return;
    }
    positions_[place] = positions_.back();
    places_[static_cast<std::size_t>(positions_.back())] = place;
    positions_.pop_back();
    place = absent;
  }

  void checkpoint(StateArchive& state) { state(positions_, places_); }

 private:
  static constexpr std::size_t absent = std::numeric_limits<std::size_t>::max();

  std::size_t place_of(std::int32_t position) const {
    return places_[static_cast<std::size_t>(position)];
  }

  std::vector<std::int32_t> positions_;
  std::vector<std::size_t> places_;
};

}  // namespace tabusa::sdk
