#pragma once

#include "neighbourhoods/candidate_lists.hpp"
#include "neighbourhoods/pairs.hpp"
#include "neighbourhoods/permutation.hpp"

namespace tabusa::neighbourhoods {

class Reverse {
 public:
  static constexpr auto name = "reverse";
  static constexpr auto summary = "Reverses a run of values: the 2-opt move (Croes 1958)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{CandidateLists::parameter};

  explicit Reverse(const sdk::Setup& setup)
      : size_(setup.size()),
        edges_(size_),
        pairs_(size_),
        candidates_(CandidateLists::from(setup)) {}

  sdk::Shape shape() const {
    return {TABUSA_MOVE_REVERSE, candidates_ ? candidates_->move_count() : pairs_.count(),
            TABUSA_EDGES, edges_.count(),
            candidates_ ? TABUSA_MOVES_FOLLOW_SOLUTION : TABUSA_ALL_MOVES};
  }

  sdk::Move move_at(sdk::Solution /*solution*/, std::uint64_t number) const {
    return candidates_ ? move_for(candidates_->at(number)) : pairs_.at(number);
  }

  void moves_from(sdk::Solution /*solution*/, std::uint64_t first,
                  std::span<sdk::Move> moves) const {
    if (!candidates_) return pairs_.from(first, moves);
    for (sdk::Move& move : moves) move = move_for(candidates_->at(first++));
  }

  void apply(sdk::MutableSolution solution, const sdk::Move& move) const {
    std::reverse(solution.begin() + move.a, solution.begin() + move.b + 1);
  }

  // The last value counts as next to the first. So reversing all, or all but one, changes no edge.
  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    if (move.b - move.a >= size_ - 2) return;
    const std::int32_t before = solution[move.a == 0 ? size_ - 1 : move.a - 1];
    const std::int32_t after = solution[move.b == size_ - 1 ? 0 : move.b + 1];
    out.breaks(edges_.edge(before, solution[move.a]));
    out.breaks(edges_.edge(solution[move.b], after));
    out.makes(edges_.edge(before, solution[move.b]));
    out.makes(edges_.edge(solution[move.a], after));
  }

  void follow(sdk::Solution solution, const sdk::Move* move) {
    if (candidates_) candidates_->follow(solution, move);
  }

  std::optional<sdk::Move> move_making(sdk::Solution solution, std::uint32_t attribute) const {
    const auto [lower, higher] = edges_.split(attribute);
    if (lower >= higher) return std::nullopt;
    if (candidates_ && !candidates_->lists(lower, higher) && !candidates_->lists(higher, lower)) {
      return std::nullopt;
    }
    const std::int32_t one = position_of(solution, lower);
    const std::int32_t other = position_of(solution, higher);
    const std::int32_t apart = std::abs(one - other);
    if (apart == 1 || apart == size_ - 1) return std::nullopt;
    return move_for({one, other, true});
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  // Breaks the edges after both values, or before both. Two that are next to each other already
  // change places.
  static sdk::Move move_for(const CandidateLists::Meeting& meeting) {
    const std::int32_t left = std::min(meeting.value_at, meeting.neighbour_at);
    const std::int32_t right = std::max(meeting.value_at, meeting.neighbour_at);
    const int apart = static_cast<int>(right - left > 1);
    const int after = static_cast<int>(meeting.after);
    return sdk::make_move(left + apart * after, right - apart * (1 - after));
  }

  std::int32_t size_;
  Edges edges_;
  Pairs pairs_;
  std::optional<CandidateLists> candidates_;
};

}  // namespace tabusa::neighbourhoods
