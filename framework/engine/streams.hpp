// The seed of every random stream derives from three things: the seed of the stage that owns it,
// its purpose, and a number, such as that of a child, a member or a job. It never depends on the
// thread.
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
