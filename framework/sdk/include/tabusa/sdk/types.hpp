// The vocabulary of the SDK.
#pragma once

#include <tabusa/abi.h>

#include <cstddef>
#include <cstdint>
#include <exception>
#include <limits>
#include <span>
#include <stdexcept>
#include <tuple>

namespace tabusa::sdk {

using Cost = double;
using Solution = std::span<const std::int32_t>;
using MutableSolution = std::span<std::int32_t>;
using Move = tabusa_move;
using Candidate = tabusa_candidate;
using SearchState = tabusa_search_state;

inline constexpr Cost infinity = std::numeric_limits<Cost>::infinity();

// The user's file or arguments are wrong. Any other exception counts as the plugin's own failure.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Gives up long work because the host wants to stop.
class Stopped : public std::exception {};

constexpr Move make_move(std::int32_t a, std::int32_t b = 0, std::int32_t c = 0,
                         std::int32_t d = 0) {
  return {a, b, c, d};
}

constexpr bool same_move(const Move& one, const Move& other) {
  return one.a == other.a && one.b == other.b && one.c == other.c && one.d == other.d;
}

constexpr bool precedes(const Move& one, const Move& other) {
  return std::tie(one.a, one.b, one.c, one.d) < std::tie(other.a, other.b, other.c, other.d);
}

// Whether swapping two positions changes the solution and leaves it valid. `value_counts` is that
// of the problem's view, and may be null.
constexpr bool can_swap(const std::int32_t* solution, const std::int32_t* value_counts,
                        std::int32_t a, std::int32_t b) {
  return solution[a] != solution[b] && (value_counts == nullptr || (solution[a] < value_counts[b] &&
                                                                    solution[b] < value_counts[a]));
}

inline std::span<const std::uint32_t> made(const Candidate& candidate) {
  return {candidate.made, candidate.made_count};
}

inline std::span<const std::uint32_t> broken(const Candidate& candidate) {
  return {candidate.broken, candidate.broken_count};
}

}  // namespace tabusa::sdk
