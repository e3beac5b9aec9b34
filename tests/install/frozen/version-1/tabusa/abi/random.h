/* Random numbers. The host hands each component a seed for its own stream; drawing from it needs no
 * call across the boundary. The generator is SplitMix64 (Steele, Lea and Flood 2014). */
#ifndef TABUSA_ABI_RANDOM_H
#define TABUSA_ABI_RANDOM_H

#include <stdint.h>

#define TABUSA_RANDOM_STRIDE UINT64_C(0x9e3779b97f4a7c15)

/* The stream's 64 bits at any place, in any order. They also serve as the seed of a new stream. */
static inline uint64_t tabusa_random_at(uint64_t seed, uint64_t place) {
  uint64_t bits = seed + (place + 1) * TABUSA_RANDOM_STRIDE;
  bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

/* The next 64 bits. `*stream` starts as the seed. */
static inline uint64_t tabusa_random_next(uint64_t* stream) {
  const uint64_t bits = tabusa_random_at(*stream, 0);
  *stream += TABUSA_RANDOM_STRIDE;
  return bits;
}

/* Turns random bits into a number that is at least 0 and below 1. */
static inline double tabusa_random_unit(uint64_t bits) {
  return (double)(int64_t)(bits >> 11) * (1.0 / 9007199254740992.0);
}

/* Turns random bits into a whole number below `bound`, which is from 1 to 2^53. */
static inline uint64_t tabusa_random_below(uint64_t bits, uint64_t bound) {
  return (uint64_t)(int64_t)(tabusa_random_unit(bits) * (double)(int64_t)bound);
}

#endif
