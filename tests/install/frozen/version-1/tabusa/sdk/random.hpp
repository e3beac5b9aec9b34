#pragma once

#include <tabusa/abi/random.h>

#include <concepts>
#include <cstdint>
#include <iterator>
#include <utility>

namespace tabusa::sdk {

// A random stream that gives the same numbers on every machine.
class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : stream_(seed) {}

  std::uint64_t bits() { return tabusa_random_next(&stream_); }

  // At least 0 and below 1.
  double unit() { return tabusa_random_unit(bits()); }

  // From 0 to bound - 1; the bound is at least 1.
  template <std::integral Integer>
  Integer below(Integer bound) {
    return static_cast<Integer>(tabusa_random_below(bits(), static_cast<std::uint64_t>(bound)));
  }

  template <class Range>
  void shuffle(Range&& values) {
    for (auto left = std::size(values); left > 1; --left) {
      std::swap(values[left - 1], values[below(left)]);
    }
  }

 private:
  std::uint64_t stream_;
};

}  // namespace tabusa::sdk
