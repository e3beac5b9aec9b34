#pragma once

#include <algorithm>
#include <string>
#include <tabusa/sdk/neighbourhood.hpp>
#include <vector>

namespace tabusa::neighbourhoods {

// Candidate lists (Lin and Kernighan 1973): only the moves that put a value next to one of those
// nearest to it. Each such pair has two moves, one for either side. A value's list is made when it
// is first needed, and so within the search's time limit.
class CandidateLists {
 public:
  static constexpr std::size_t longest = 1000;
  static constexpr auto parameter =
      sdk::count("candidates",
                 "Only moves that put a value next to one of this many nearest to it; unset, every "
                 "move")
          .at_least(1)
          .at_most(longest);

  // The positions of a value and of its neighbour, and the side on which they are to meet.
  struct Meeting {
    std::int32_t value_at, neighbour_at;
    bool after;
  };

  // None if the recipe asks for none.
  static std::optional<CandidateLists> from(const sdk::Setup& setup) {
    if (!setup.has("candidates")) return std::nullopt;
    return CandidateLists(setup);
  }

  std::uint64_t move_count() const { return 2 * links_.size(); }

  Meeting at(std::uint64_t number) const {
    const Link& link = links_[number / 2];
    if (link.value == unknown) [[unlikely]]
      make_list(static_cast<std::int32_t>(number / 2 / length_));
    return {positions_[link.value], positions_[link.neighbour], number % 2 == 0};
  }

  bool lists(std::int32_t value, std::int32_t neighbour) const {
    if (length_ > 0 && links_[value * length_].value == unknown) make_list(value);
    return std::ranges::any_of(std::span(links_).subspan(value * length_, length_),
                               [=](const Link& link) { return link.neighbour == neighbour; });
  }

  // For moves that change the positions from a to b and no others.
  void follow(sdk::Solution solution, const sdk::Move* move) {
    const std::int32_t first = move != nullptr ? std::min(move->a, move->b) : 0;
    const std::int32_t end = move != nullptr ? std::max(move->a, move->b) + 1
                                             : static_cast<std::int32_t>(solution.size());
    for (std::int32_t i = first; i < end; ++i) positions_[solution[i]] = i;
  }

 private:
  static constexpr std::int32_t unknown = -1;

  struct Link {
    std::int32_t value = unknown, neighbour = unknown;
  };

  explicit CandidateLists(const sdk::Setup& setup)
      : setup_(setup),
        table_(setup.extension<tabusa_nearest>(TABUSA_EXT_NEAREST, TABUSA_EXT_NEAREST_REVISION)),
        length_(std::min<std::int64_t>(setup.integer("candidates"), std::max(setup.size() - 1, 0))),
        positions_(setup.size()) {
    if (table_ == nullptr) {
      throw sdk::BadInput("the problem \"" + std::string(setup.problem().name) +
                          "\" does not say which values are near each other; leave out "
                          "\"candidates\"");
    }
    links_.resize(positions_.size() * length_);
  }

  void make_list(std::int32_t value) const {
    std::array<std::int32_t, longest> nearest;
    sdk::Relayed::unless_ok(
        table_->nearest(setup_.problem().instance, value, length_, nearest.data()));
    for (std::size_t i = 0; i < length_; ++i) {
      if (nearest[i] < 0 || nearest[i] >= setup_.size() || nearest[i] == value) {
        throw std::runtime_error("the problem gives " + std::to_string(nearest[i]) +
                                 " as a value near to " + std::to_string(value));
      }
      links_[value * length_ + i] = {value, nearest[i]};
    }
  }

  sdk::Setup setup_;
  const tabusa_nearest* table_;
  std::size_t length_;
  mutable std::vector<Link> links_;
  std::vector<std::int32_t> positions_;
};

}  // namespace tabusa::neighbourhoods
