// What the standard kinds of move and of attribute mean, written plainly from the ABI's words.
#pragma once

#include <tabusa/abi.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <string_view>

#include "host/problem.hpp"

namespace tabusa::checking {

struct StandardMove {
  std::string_view kind;
  // How many of a move's numbers are positions. In a change, a value follows.
  int positions;
  bool (*is_allowed)(const tabusa_move&);
  void (*make)(Solution&, const tabusa_move&);
  // Null for a change, whose count depends on the values.
  std::uint64_t (*count_for_size)(std::uint64_t size);

  std::uint64_t count(const Problem& problem) const {
    if (count_for_size != nullptr) return count_for_size(problem.size());
    std::uint64_t all = 0;
    for (const std::int32_t values : problem.encoding().value_counts()) all += values - 1;
    return all;
  }

  bool is_move(const tabusa_move& move, const Problem& problem, const Solution& solution) const {
    const std::int32_t size = problem.size();
    if (kind == TABUSA_MOVE_CHANGE) {
      return move.a >= 0 && move.a < size && move.b >= 0 && move.b != solution[move.a] &&
             move.b < problem.encoding().value_counts()[move.a] && move.c == 0 && move.d == 0;
    }
    int place = 0;
    for (const std::int32_t number : {move.a, move.b, move.c, move.d}) {
      if (place++ < positions ? number < 0 || number >= size : number != 0) return false;
    }
    return is_allowed(move);
  }
};

// Null for a plugin's own kind.
inline const StandardMove* standard_move(std::string_view kind, const Problem& problem) {
  // Before it was a standard kind, plugins could have a "change" of their own.
  if (kind == TABUSA_MOVE_CHANGE && problem.encoding().type() != Encoding::Type::integer)
    return nullptr;
  using Move = const tabusa_move&;
  constexpr auto ascending = [](Move move) { return move.a < move.b; };
  constexpr auto pairs = [](std::uint64_t n) { return n * (n - 1) / 2; };
  static constexpr std::array<StandardMove, 6> all{{
      {TABUSA_MOVE_SWAP, 2, ascending,
       [](Solution& s, Move move) { std::swap(s[move.a], s[move.b]); }, pairs},
      {TABUSA_MOVE_REVERSE, 2, ascending,
       [](Solution& s, Move move) { std::reverse(s.begin() + move.a, s.begin() + move.b + 1); },
       pairs},
      {TABUSA_MOVE_INSERT, 2, [](Move move) { return move.b != move.a && move.b != move.a - 1; },
       [](Solution& s, Move move) {
         const std::int32_t value = s[move.a];
         s.erase(s.begin() + move.a);
         s.insert(s.begin() + move.b, value);
       },
       [](std::uint64_t n) { return n == 0 ? 0 : (n - 1) * (n - 1); }},
      {TABUSA_MOVE_ROTATE, 3,
       [](Move move) { return move.a < move.b && move.a < move.c && move.b != move.c; },
       [](Solution& s, Move move) {
         std::swap(s[move.a], s[move.b]);
         std::swap(s[move.a], s[move.c]);
       },
       [](std::uint64_t n) { return n * (n - 1) * (n - 2) / 3; }},
      {TABUSA_MOVE_FLIP, 1, [](Move) { return true; },
       [](Solution& s, Move move) { s[move.a] ^= 1; }, [](std::uint64_t n) { return n; }},
      {TABUSA_MOVE_CHANGE, 1, nullptr, [](Solution& s, Move move) { s[move.a] = move.b; }, nullptr},
  }};
  const auto* found = std::ranges::find(all, kind, &StandardMove::kind);
  return found != all.end() ? found : nullptr;
}

// All that a solution has in a standard space; nothing for a plugin's own space or encoding. Its
// two ends count as next to each other.
inline std::optional<std::set<std::uint64_t>> standard_attributes(std::string_view space,
                                                                  const Encoding& encoding,
                                                                  const Solution& solution) {
  if (space != TABUSA_ASSIGNMENTS && space != TABUSA_EDGES) return std::nullopt;
  if (encoding.type() == Encoding::Type::own) return std::nullopt;
  const std::uint64_t size = solution.size();
  const std::uint64_t values = encoding.value_limit();
  std::set<std::uint64_t> attributes;
  for (std::uint64_t i = 0; i < size; ++i) {
    const auto [low, high] = std::minmax(solution[i], solution[(i + 1) % size]);
    attributes.insert(space == TABUSA_EDGES ? low * size + high : i * values + solution[i]);
  }
  return attributes;
}

}  // namespace tabusa::checking
