#pragma once

#include <tabusa/abi/random.h>

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace tabusa {

// The numbers -ln u, for a uniform u that depends on the seed and the step alone. They are made a
// block at a time by vector code, which gives the same bits on every instruction set.
class Exponentials {
 public:
  static constexpr std::size_t block_size = 256;

  explicit Exponentials(std::string_view simd_cap);

  void begin(std::uint64_t seed) {
    seed_ = seed;
    held_.fill(no_block);
  }

  // The numbers for this step and the rest of its block. The span is valid until the next call.
  std::span<const float> from(std::uint64_t step) {
    const std::uint64_t block = step / block_size;
    const std::size_t slot = block % kept;
    if (held_[slot] != block) {
      fill_(tabusa_random_at(seed_, block), blocks_[slot].data());
      held_[slot] = block;
    }
    return std::span(blocks_[slot]).subspan(step % block_size);
  }

  // out[i] = offset + factor * numbers[i]
  void scale(std::span<const float> numbers, double factor, double offset, double* out) const {
    scale_(numbers.data(), numbers.size(), factor, offset, out);
  }

 private:
  // Several blocks are cached, because the host asks for steps ahead, and goes back to an earlier
  // step after each accepted move.
  static constexpr std::size_t kept = 4;
  static constexpr std::uint64_t no_block = ~std::uint64_t{0};

  void (*fill_)(std::uint64_t key, float* block);
  void (*scale_)(const float* numbers, std::size_t count, double factor, double offset,
                 double* out);
  std::uint64_t seed_ = 0;
  std::array<std::uint64_t, kept> held_{};
  std::array<std::array<float, block_size>, kept> blocks_{};
};

}  // namespace tabusa
