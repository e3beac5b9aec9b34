// What the neighbourhoods of permutations share.
#pragma once

#include <algorithm>
#include <string>
#include <tabusa/sdk/neighbourhood.hpp>

namespace tabusa::neighbourhoods {

// Numbers the pairs of a permutation's values as TABUSA_EDGES does.
class Edges {
 public:
  explicit Edges(std::int32_t size) : size_(static_cast<std::uint32_t>(size)) {
    if (size > largest_size) {
      throw sdk::BadInput("it works on up to " + std::to_string(largest_size) +
                          " values, and this instance has " + std::to_string(size));
    }
  }

  std::uint32_t count() const { return size_ * size_; }

  std::uint32_t edge(std::int32_t one, std::int32_t other) const {
    return static_cast<std::uint32_t>(std::min(one, other)) * size_ +
           static_cast<std::uint32_t>(std::max(one, other));
  }

  // The lower and the higher value.
  std::pair<std::int32_t, std::int32_t> split(std::uint32_t attribute) const {
    return {attribute / size_, attribute % size_};
  }

 private:
  // Its square fits an attribute's 32 bits.
  static constexpr std::int32_t largest_size = 65535;

  std::uint32_t size_;
};

inline std::int32_t position_of(sdk::Solution solution, std::int32_t value) {
  return static_cast<std::int32_t>(std::find(solution.begin(), solution.end(), value) -
                                   solution.begin());
}

}  // namespace tabusa::neighbourhoods
