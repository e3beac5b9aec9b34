#pragma once

#include "stages/search/walk.hpp"

namespace tabusa {

// The swaps that a walk has made since a copy of its solution was last brought up to date. A search
// of a long solution may leave a new best every few moves, and repeating those on the copy is far
// quicker than copying it all again.
class Trail {
 public:
  explicit Trail(const Walk& walk)
      : longest_(static_cast<std::size_t>(walk.problem().size()) / 64) {
    for (std::uint32_t part = 0; part < walk.part_count(); ++part) {
      if (std::string_view(walk.part(part).neighbourhood.info().move_kind) != TABUSA_MOVE_SWAP)
        longest_ = 0;
    }
    if (walk.problem().encoding().type() == Encoding::Type::own) longest_ = 0;
    swaps_.reserve(longest_);
  }

  // Call this when the solution has changed other than by a recorded move. The next update copies
  // it all.
  void lose() { is_whole_ = false; }

  void add(const Candidate& made) {
    is_whole_ = is_whole_ && swaps_.size() < longest_;
    if (is_whole_) swaps_.emplace_back(made.move.a, made.move.b);
  }

  void catch_up(Solution& copy, const Solution& current) {
    if (is_whole_) {
      for (const auto& [a, b] : swaps_) std::swap(copy[a], copy[b]);
    } else {
      copy = current;
    }
    swaps_.clear();
    is_whole_ = true;
  }

 private:
  std::size_t longest_;
  std::vector<std::pair<std::int32_t, std::int32_t>> swaps_;
  bool is_whole_ = false;
};

}  // namespace tabusa
