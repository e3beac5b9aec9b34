#pragma once

#include <vector>

#include "neighbourhoods/assignments.hpp"
#include "neighbourhoods/permutation.hpp"

namespace tabusa::neighbourhoods {

class Rotate {
 public:
  static constexpr auto name = "rotate";
  static constexpr auto summary =
      "Passes the values at three positions round: a cyclic transfer (Thompson and Orlin "
      "1989)";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit Rotate(const sdk::Setup& setup) : size_(setup.size()), assignments_(setup) {
    for (std::int64_t later = size_ - 1; later >= 2; --later) {
      first_numbers_.push_back(first_numbers_.back() + later * (later - 1));
    }
  }

  sdk::Shape shape() const {
    return {TABUSA_MOVE_ROTATE, first_numbers_.back(), assignments_.space(), assignments_.count(),
            TABUSA_ALL_MOVES | assignments_.flag_for_all_changes()};
  }

  sdk::Move move_at(sdk::Solution /*solution*/, std::uint64_t number) const {
    const auto row = std::ranges::upper_bound(first_numbers_, number) - 1;
    const auto a = static_cast<std::int32_t>(row - first_numbers_.begin());
    const auto rest = static_cast<std::uint32_t>(number - *row);
    const auto choices = static_cast<std::uint32_t>(size_ - a - 2);
    const std::int32_t b = a + 1 + static_cast<std::int32_t>(rest / choices);
    const std::int32_t c = a + 1 + static_cast<std::int32_t>(rest % choices);
    return sdk::make_move(a, b, c < b ? c : c + 1);
  }

  void apply(sdk::MutableSolution solution, const sdk::Move& move) const {
    std::swap(solution[move.a], solution[move.b]);
    std::swap(solution[move.a], solution[move.c]);
  }

  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    assignments_.transfer(solution, move.a, move.b, out);
    assignments_.transfer(solution, move.b, move.c, out);
    assignments_.transfer(solution, move.c, move.a, out);
  }

  // The third position is the next free one after the value's new place.
  std::optional<sdk::Move> move_making(sdk::Solution solution, std::uint32_t attribute) const {
    if (assignments_.is_hashed()) return std::nullopt;
    const auto [to, value] = assignments_.split(attribute);
    const std::int32_t from = position_of(solution, value);
    if (from == to || size_ < 3) return std::nullopt;
    const std::int32_t next = (to + 1) % size_;
    std::array round{from, to, next != from ? next : (next + 1) % size_};
    std::rotate(round.begin(), std::ranges::min_element(round), round.end());
    return sdk::make_move(round[0], round[1], round[2]);
  }

 private:
  std::int32_t size_;
  Assignments assignments_;
  // The number of the first move with each `a`, and then the count of moves.
  std::vector<std::uint64_t> first_numbers_{0};
};

}  // namespace tabusa::neighbourhoods
