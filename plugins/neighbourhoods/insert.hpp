#pragma once

#include "neighbourhoods/assignments.hpp"
#include "neighbourhoods/candidate_lists.hpp"
#include "neighbourhoods/permutation.hpp"

namespace tabusa::neighbourhoods {

class Insert {
 public:
  static constexpr auto name = "insert";
  static constexpr auto summary = "Takes one value out and puts it back elsewhere (Or 1976)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{CandidateLists::parameter};

  explicit Insert(const sdk::Setup& setup)
      : size_(setup.size()), assignments_(setup), candidates_(CandidateLists::from(setup)) {}

  sdk::Shape shape() const {
    const std::uint64_t others = std::max(size_ - 1, 0);
    return {TABUSA_MOVE_INSERT, candidates_ ? candidates_->move_count() : others * others,
            assignments_.space(), assignments_.count(),
            candidates_ ? TABUSA_MOVES_FOLLOW_SOLUTION : TABUSA_ALL_MOVES};
  }

  sdk::Move move_at(sdk::Solution /*solution*/, std::uint64_t number) const {
    if (candidates_) return move_for(candidates_->at(number));
    // Position 0 has size - 1 places to go to, and every other position one fewer.
    if (number == 0) return sdk::make_move(0, 1);
    const auto rest = static_cast<std::uint32_t>(number - 1);
    const auto a = static_cast<std::int32_t>(rest / static_cast<std::uint32_t>(size_ - 2));
    const auto place = static_cast<std::int32_t>(rest % static_cast<std::uint32_t>(size_ - 2));
    return sdk::make_move(a, place < a - 1 ? place : place + 2);
  }

  void apply(sdk::MutableSolution solution, const sdk::Move& move) const {
    const auto from = solution.begin() + move.a;
    const auto to = solution.begin() + move.b;
    const std::int32_t value = *from;
    if (from < to) {
      std::copy(from + 1, to + 1, from);
    } else {
      std::copy_backward(to, from, from + 1);
    }
    *to = value;
  }

  // The values that only shift along are left out. Of two neighbours that change places, either can
  // be called the one that moved.
  void attributes(sdk::Solution solution, const sdk::Move& move, sdk::Attributes& out) const {
    assignments_.transfer(solution, move.a, move.b, out);
    if (move.b == move.a + 1) assignments_.transfer(solution, move.b, move.a, out);
  }

  void follow(sdk::Solution solution, const sdk::Move* move) {
    if (candidates_) candidates_->follow(solution, move);
  }

  std::optional<sdk::Move> move_making(sdk::Solution solution, std::uint32_t attribute) const {
    if (assignments_.is_hashed()) return std::nullopt;
    const auto [to, value] = assignments_.split(attribute);
    const std::int32_t from = position_of(solution, value);
    if (from == to) return std::nullopt;
    if (candidates_ && !candidates_->lists(value, solution[to])) return std::nullopt;
    return insertion(from, to);
  }

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  // A step to the left is the left neighbour's step to the right.
  static sdk::Move insertion(std::int32_t from, std::int32_t to) {
    return to == from - 1 ? sdk::make_move(to, from) : sdk::make_move(from, to);
  }

  // A value that is on the wanted side already goes to the other.
  static sdk::Move move_for(const CandidateLists::Meeting& meeting) {
    const std::int32_t from = meeting.value_at;
    const std::int32_t to = meeting.neighbour_at - static_cast<int>(from < meeting.neighbour_at) +
                            static_cast<int>(meeting.after);
    return insertion(from, to == from ? meeting.neighbour_at : to);
  }

  std::int32_t size_;
  Assignments assignments_;
  std::optional<CandidateLists> candidates_;
};

}  // namespace tabusa::neighbourhoods
