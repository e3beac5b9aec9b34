#pragma once

#include <tabusa/sdk/neighbourhood.hpp>

namespace tabusa::neighbourhoods {

class Flip {
 public:
  static constexpr auto name = "flip";
  static constexpr auto summary = "Changes one bit (the single-spin flip of Glauber 1963)";
  static constexpr auto encodings = TABUSA_BINARY;

  explicit Flip(const sdk::Setup& setup) : size_(static_cast<std::uint32_t>(setup.size())) {}

  sdk::Shape shape() const {
    return {TABUSA_MOVE_FLIP, size_, TABUSA_ASSIGNMENTS, 2 * size_,
            TABUSA_ALL_MOVES | TABUSA_ALL_CHANGES_LISTED};
  }

  sdk::Move move_at(sdk::Solution /*solution*/, std::uint64_t number) const {
    return sdk::make_move(static_cast<std::int32_t>(number));
  }

  void moves_from(sdk::Solution solution, std::uint64_t first, std::span<sdk::Move> moves) const {
    for (sdk::Move& move : moves) move = move_at(solution, first++);
  }

  void apply(sdk::MutableSolution solution, const sdk::Move& move) const { solution[move.a] ^= 1; }

  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    const std::uint32_t held = 2U * move.a + solution[move.a];
    out.breaks(held);
    out.makes(held ^ 1U);
  }

  std::optional<sdk::Move> move_making(sdk::Solution solution, std::uint32_t attribute) const {
    if (solution[attribute / 2] == static_cast<std::int32_t>(attribute % 2)) return std::nullopt;
    return move_at(solution, attribute / 2);
  }

 private:
  std::uint32_t size_;
};

}  // namespace tabusa::neighbourhoods
