// The two loops over tables of counts, in the widest vector instructions that are allowed.
#pragma once

#include <cstdint>
#include <string_view>

namespace tabusa::colouring {

// How many of a vertex's neighbours have a colour.
using Count = std::int16_t;

// Every row is padded to a multiple of this, and one bit mask covers this many counts.
inline constexpr std::size_t block = 64;

struct Kernels {
  // from[i] -= joined[i] and to[i] += joined[i], for each i below the length.
  void (*shift)(const std::uint8_t* joined, std::size_t length, Count* from, Count* to);
  // For each of `count` rows: bit i of masks[k] says whether rows[k][i] <= limits[k].
  void (*mark_low)(const Count* const* rows, const Count* limits, std::size_t count,
                   std::uint64_t* masks);
  const char* simd;

  static Kernels choose(std::string_view simd_cap);
};

}  // namespace tabusa::colouring
