// Every random stream derives from the seed of the stage that owns it, what it is for, and a
// number: a child's place, a member's, or a turn. Nothing else, such as a thread, has a say.
#pragma once

#include <tabusa/abi/random.h>

#include <cstdint>

namespace tabusa {

// Append only: renumbering changes every seed's result.
enum class Stream : std::uint64_t {
  child,
  construct,
  perturb,
  cross,
  accept,
  memory,
  propose,
  sample,
  // The bundled plugin of stages draws from this one.
  choose
};

inline std::uint64_t derive_seed(std::uint64_t seed, Stream stream, std::uint64_t number = 0) {
  return tabusa_random_at(tabusa_random_at(seed, static_cast<std::uint64_t>(stream)), number);
}

}  // namespace tabusa
