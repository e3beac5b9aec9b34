#pragma once

#include <vector>

#include "neighbourhoods/assignments.hpp"

namespace tabusa::neighbourhoods {

// A position with k values has k - 1 moves, which are numbered by passing over its present value.
class Change {
 public:
  static constexpr auto name = "change";
  static constexpr auto summary =
      "Gives one position another of its values (the move of Hertz and de Werra 1987)";
  static constexpr auto encodings = TABUSA_BINARY " " TABUSA_INTEGER;

  explicit Change(const sdk::Setup& setup)
      : assignments_(setup), counts_(setup.value_counts()), first_moves_{0} {
    for (const std::int32_t count : counts_)
      first_moves_.push_back(first_moves_.back() + count - 1);
    if (!counts_.empty() && std::ranges::count(counts_, counts_[0]) == std::ssize(counts_))
      moves_each_ = counts_[0] - 1;
  }

  sdk::Shape shape() const {
    return {TABUSA_MOVE_CHANGE, first_moves_.back(), assignments_.space(), assignments_.count(),
            TABUSA_ALL_MOVES | TABUSA_MOVES_FOLLOW_SOLUTION | assignments_.flag_for_all_changes()};
  }

  sdk::Move move_at(sdk::Solution solution, std::uint64_t number) const {
    return move_of(solution, position_of(number), number);
  }

  void moves_from(sdk::Solution solution, std::uint64_t first, std::span<sdk::Move> moves) const {
    std::int32_t position = moves.empty() ? 0 : position_of(first);
    for (sdk::Move& move : moves) {
      while (first >= first_moves_[position + 1]) ++position;
      move = move_of(solution, position, first++);
    }
  }

  void apply(sdk::MutableSolution solution, const sdk::Move& move) const {
    solution[move.a] = move.b;
  }

  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    out.makes(assignments_.of(move.a, move.b));
    out.breaks(assignments_.of(move.a, solution[move.a]));
  }

  std::optional<sdk::Move> move_making(sdk::Solution solution, std::uint32_t attribute) const {
    if (assignments_.is_hashed()) return std::nullopt;
    const auto [position, value] = assignments_.split(attribute);
    if (value >= counts_[position] || value == solution[position]) return std::nullopt;
    return sdk::make_move(position, value);
  }

 private:
  std::int32_t position_of(std::uint64_t number) const {
    if (moves_each_ > 0)
      return static_cast<std::int32_t>(static_cast<std::uint32_t>(number) / moves_each_);
    return static_cast<std::int32_t>(std::ranges::upper_bound(first_moves_, number) -
                                     first_moves_.begin() - 1);
  }

  sdk::Move move_of(sdk::Solution solution, std::int32_t position, std::uint64_t number) const {
    const auto value = static_cast<std::int32_t>(number - first_moves_[position]);
    return sdk::make_move(position, value + (value >= solution[position] ? 1 : 0));
  }

  Assignments assignments_;
  std::span<const std::int32_t> counts_;
  // The number of each position's first move, and then the count of all.
  std::vector<std::uint32_t> first_moves_;
  // 0 unless all positions have as many moves.
  std::uint32_t moves_each_ = 0;
};

}  // namespace tabusa::neighbourhoods
