#pragma once

#include <array>
#include <bit>
#include <tabusa/sdk/random.hpp>

namespace tabusa::memories {

// Draws every number below a bound once, in a scrambled order, and then again in another. It stores
// no order: a keyed one-to-one map scrambles a counter, and results past the bound are skipped.
class ShuffledRounds {
 public:
  explicit ShuffledRounds(std::uint64_t bound)
      : bound_(bound), mask_(std::bit_ceil(bound) - 1), shift_(std::popcount(mask_) / 2 + 1) {}

  void begin(std::uint64_t seed) {
    random_ = sdk::Random(seed);
    counter_ = 0;
  }

  std::uint64_t draw() {
    for (;;) {
      if (counter_ == 0) {
        for (std::uint64_t& key : keys_) key = random_.bits();
      }
      std::uint64_t number = counter_;
      counter_ = (counter_ + 1) & mask_;
      for (const std::uint64_t key : keys_) {
        number = (number + key) * TABUSA_RANDOM_STRIDE & mask_;
        number ^= number >> shift_;
      }
      if (number < bound_) return number;
    }
  }

 private:
  std::uint64_t bound_, mask_;
  int shift_;
  std::uint64_t counter_ = 0;
  std::array<std::uint64_t, 4> keys_{};
  sdk::Random random_;
};

}  // namespace tabusa::memories
