#pragma once

#include <tabusa/abi/random.h>

#include <cstdint>

namespace tabusa::methods {

// What a stage needs random numbers for. Changing a value changes every seed's result.
enum class Purpose : std::uint64_t { accept = 4, choose = 8 };

inline std::uint64_t seed_for(std::uint64_t seed, Purpose purpose, std::uint64_t number = 0) {
  return tabusa_random_at(tabusa_random_at(seed, static_cast<std::uint64_t>(purpose)), number);
}

}  // namespace tabusa::methods
