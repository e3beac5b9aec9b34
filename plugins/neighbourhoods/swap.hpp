#pragma once

#include "neighbourhoods/assignments.hpp"
#include "neighbourhoods/pairs.hpp"

namespace tabusa::neighbourhoods {

// With bits and integers, a pair has no move while its values are equal or one of them would not
// fit the other's position.
class Swap {
 public:
  static constexpr auto name = "swap";
  static constexpr auto summary = "Exchanges the values at two positions (Armour and Buffa 1963)";
  static constexpr auto encodings = TABUSA_PERMUTATION " " TABUSA_BINARY " " TABUSA_INTEGER;

  explicit Swap(const sdk::Setup& setup)
      : assignments_(setup), pairs_(setup.size()), counts_(setup.problem().value_counts) {}

  sdk::Shape shape() const {
    const std::uint32_t skips =
        counts_ != nullptr ? TABUSA_SKIPS_MOVES | TABUSA_MOVES_FOLLOW_SOLUTION : 0;
    return {TABUSA_MOVE_SWAP, pairs_.count(), assignments_.space(), assignments_.count(),
            TABUSA_ALL_MOVES | assignments_.flag_for_all_changes() | skips};
  }

  sdk::Move move_at(sdk::Solution solution, std::uint64_t number) const {
    sdk::Move move = pairs_.at(number);
    if (counts_ != nullptr) skip_unless_possible(solution, move);
    return move;
  }

  void moves_from(sdk::Solution solution, std::uint64_t first, std::span<sdk::Move> moves) const {
    pairs_.from(first, moves);
    if (counts_ == nullptr) return;
    for (sdk::Move& move : moves) skip_unless_possible(solution, move);
  }

  void apply(sdk::MutableSolution solution, const sdk::Move& move) const {
    if (move.a != TABUSA_NO_MOVE) std::swap(solution[move.a], solution[move.b]);
  }

  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    assignments_.transfer(solution, move.a, move.b, out);
    assignments_.transfer(solution, move.b, move.a, out);
  }

  std::optional<sdk::Move> move_making(sdk::Solution solution, std::uint32_t attribute) const {
    if (assignments_.is_hashed()) return std::nullopt;
    const auto [to, value] = assignments_.split(attribute);
    for (std::int32_t from = 0; from < std::ssize(solution); ++from) {
      if (solution[from] == value && sdk::can_swap(solution.data(), counts_, from, to))
        return sdk::make_move(std::min(from, to), std::max(from, to));
    }
    return std::nullopt;
  }

 private:
  void skip_unless_possible(sdk::Solution solution, sdk::Move& move) const {
    if (!sdk::can_swap(solution.data(), counts_, move.a, move.b))
      move = sdk::make_move(TABUSA_NO_MOVE);
  }

  Assignments assignments_;
  Pairs pairs_;
  // Null for a permutation.
  const std::int32_t* counts_;
};

}  // namespace tabusa::neighbourhoods
