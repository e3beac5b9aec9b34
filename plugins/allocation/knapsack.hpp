#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace tabusa::allocation {

// These two are within 0.001 of 2^x and log2(x), the first as a share. Unlike the system's, they
// give the same result on every machine.
inline float rough_exp2(float x) {
  const float shifted = std::clamp(x, -100.0F, 100.0F) + 127;
  const auto whole = static_cast<std::uint32_t>(shifted);
  const float rest = shifted - static_cast<float>(whole);
  return std::bit_cast<float>(whole << 23) *
         (1 + rest * (0.6951F + rest * (0.2274F + rest * 0.0775F)));
}
inline float rough_log2(float x) {
  const auto bits = std::bit_cast<std::uint32_t>(x);
  const float rest = std::bit_cast<float>((bits & 0x7fffff) | 0x3f800000) - 1;
  return static_cast<float>(bits >> 23) - 127 +
         rest * (1.4229F + rest * (-0.5822F + rest * 0.1593F));
}

// One bin's part in belief propagation. Each item comes by chance, independently of the others, and
// a filling has the weight 2^(-waste * the room that it leaves), or none if it overflows. Dynamic
// programming over the room gives, for every item at once, the mean weight with it and without it.
class Knapsack {
 public:
  struct Item {
    // At most the room plus 1.
    std::int32_t size;
    float chance;
    // The answer: log2 of the mean weight with this item, over that without it.
    float log_ratio;
  };

  void weigh(std::span<Item> items, std::int32_t room, float waste) {
    const std::size_t width = (room + lanes) / lanes * lanes;
    fill_forwards(items, width, waste);
    // The chance that the later items leave each amount of room.
    left_.assign(2 * width, trace);
    left_[room] = 1;
    for (std::size_t k = items.size(); k-- > 0;) {
      Item& item = items[k];
      const float* const weights = &weights_[k * width];
      item.log_ratio =
          rough_log2(dot(&left_[item.size], weights, width) / dot(left_.data(), weights, width));
      for (std::size_t x = 0; x < width; ++x)
        left_[x] = (1 - item.chance) * left_[x] + item.chance * left_[x + item.size];
    }
  }

 private:
  static constexpr std::size_t lanes = 8;
  // Stands in for 0, so that no product is a subnormal number, which processors are slow with.
  static constexpr float trace = 1e-18F;
  // However much room a filling leaves, it weighs far more than one that overflows.
  static constexpr float least_weight = 1e-6F;

  // Row k gets the mean weight of each amount of room, before the first k items have come.
  void fill_forwards(std::span<const Item> items, std::size_t width, float waste) {
    weights_.resize(items.size() * width);
    const float factor = rough_exp2(-waste);
    weights_[0] = 1;
    for (std::size_t x = 1; x < width; ++x)
      weights_[x] = std::max(weights_[x - 1] * factor, least_weight);
    for (std::size_t k = 0; k + 1 < items.size(); ++k) {
      const float* const before = &weights_[k * width];
      float* const after = &weights_[(k + 1) * width];
      const auto size = static_cast<std::size_t>(items[k].size);
      const float chance = items[k].chance;
      for (std::size_t x = 0; x < size; ++x) after[x] = (1 - chance) * before[x] + chance * trace;
      for (std::size_t x = size; x < width; ++x)
        after[x] = (1 - chance) * before[x] + chance * before[x - size];
    }
  }

  // The order of the additions is fixed, and suits vector instructions.
  static float dot(const float* one, const float* other, std::size_t count) {
    std::array<float, lanes> sums{};
    for (std::size_t first = 0; first < count; first += lanes) {
      for (std::size_t lane = 0; lane < lanes; ++lane)
        sums[lane] += one[first + lane] * other[first + lane];
    }
    float sum = 0;
    for (const float part : sums) sum += part;
    return sum;
  }

  std::vector<float> weights_, left_;
};

}  // namespace tabusa::allocation
