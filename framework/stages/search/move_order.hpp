// The order in which ties between moves are broken.
#pragma once

#include <tabusa/abi/move.h>

#include <string>
#include <tuple>

namespace tabusa {

inline auto key(const tabusa_move& move) { return std::tuple(move.a, move.b, move.c, move.d); }

inline bool precedes(const tabusa_candidate& one, const tabusa_candidate& other) {
  return one.delta != other.delta ? one.delta < other.delta : key(one.move) < key(other.move);
}

std::string to_string(const tabusa_move& move);

}  // namespace tabusa
