#pragma once

#include "neighbourhoods/pairs.hpp"
#include "neighbourhoods/permutation.hpp"

namespace tabusa::neighbourhoods {

class Swap {
 public:
  static constexpr auto name = "swap";
  static constexpr auto summary = "Exchanges the values at two positions (Armour and Buffa 1963)";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit Swap(const sdk::Setup& setup) : assignments_(setup.size()), pairs_(setup.size()) {}

  sdk::Shape shape() const {
    return {TABUSA_MOVE_SWAP, pairs_.count(), TABUSA_ASSIGNMENTS, assignments_.count(),
            TABUSA_ALL_MOVES | TABUSA_ALL_CHANGES_LISTED};
  }

  sdk::Move move_at(sdk::Solution /*solution*/, std::uint64_t number) const {
    return pairs_.at(number);
  }

  void moves_from(sdk::Solution /*solution*/, std::uint64_t first,
                  std::span<sdk::Move> moves) const {
    pairs_.from(first, moves);
  }

  void apply(sdk::MutableSolution solution, const sdk::Move& move) const {
    std::swap(solution[move.a], solution[move.b]);
  }

  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    assignments_.transfer(solution, move.a, move.b, out);
    assignments_.transfer(solution, move.b, move.a, out);
  }

  std::optional<sdk::Move> move_making(sdk::Solution solution, std::uint32_t attribute) const {
    const auto [to, value] = assignments_.split(attribute);
    const std::int32_t from = position_of(solution, value);
    if (from == to) return std::nullopt;
    return sdk::make_move(std::min(from, to), std::max(from, to));
  }

 private:
  PairAttributes assignments_;
  Pairs pairs_;
};

}  // namespace tabusa::neighbourhoods
