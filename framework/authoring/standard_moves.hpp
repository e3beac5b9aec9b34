// What the standard kinds of move and of attribute mean, written plainly from the ABI's words.
#pragma once

#include <tabusa/abi.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <string_view>

#include "host/solution.hpp"

namespace tabusa::checking {

struct StandardMove {
  std::string_view kind;
  // How many of a move's numbers are positions.
  int positions;
  bool (*is_allowed)(const tabusa_move&);
  void (*make)(Solution&, const tabusa_move&);
  std::uint64_t (*count)(std::uint64_t size);

  bool is_move(const tabusa_move& move, std::int32_t size) const {
    int place = 0;
    for (const std::int32_t number : {move.a, move.b, move.c, move.d}) {
      if (place++ < positions ? number < 0 || number >= size : number != 0) return false;
    }
    return is_allowed(move);
  }
};

// Null for a plugin's own kind.
inline const StandardMove* standard_move(std::string_view kind) {
  using Move = const tabusa_move&;
  constexpr auto ascending = [](Move move) { return move.a < move.b; };
  constexpr auto pairs = [](std::uint64_t n) { return n * (n - 1) / 2; };
  static constexpr std::array<StandardMove, 5> all{{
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
  }};
  const auto* found = std::ranges::find(all, kind, &StandardMove::kind);
  return found != all.end() ? found : nullptr;
}

// All that a solution has in a standard space; nothing for a plugin's own space or encoding. Its
// two ends count as next to each other.
inline std::optional<std::set<std::uint64_t>> standard_attributes(std::string_view space,
                                                                  std::string_view encoding,
                                                                  const Solution& solution) {
  if (space != TABUSA_ASSIGNMENTS && space != TABUSA_EDGES) return std::nullopt;
  if (encoding != TABUSA_PERMUTATION && encoding != TABUSA_BINARY) return std::nullopt;
  const std::uint64_t size = solution.size();
  const std::uint64_t values = encoding == TABUSA_BINARY ? 2 : size;
  std::set<std::uint64_t> attributes;
  for (std::uint64_t i = 0; i < size; ++i) {
    const auto [low, high] = std::minmax(solution[i], solution[(i + 1) % size]);
    attributes.insert(space == TABUSA_EDGES ? low * size + high : i * values + solution[i]);
  }
  return attributes;
}

}  // namespace tabusa::checking
