// What the neighbourhoods of permutations share.
#pragma once

#include <algorithm>
#include <string>
#include <tabusa/sdk/neighbourhood.hpp>

namespace tabusa::neighbourhoods {

// Numbers the pairs of a permutation's positions or values as attributes.
class PairAttributes {
 public:
  explicit PairAttributes(std::int32_t size) : size_(static_cast<std::uint32_t>(size)) {
    if (size > largest_size) {
      throw sdk::BadInput("it works on up to " + std::to_string(largest_size) +
                          " values, and this instance has " + std::to_string(size));
    }
  }

  std::uint32_t count() const { return size_ * size_; }

  std::uint32_t assignment(std::int32_t position, std::int32_t value) const {
    return static_cast<std::uint32_t>(position) * size_ + static_cast<std::uint32_t>(value);
  }
  std::uint32_t edge(std::int32_t one, std::int32_t other) const {
    return assignment(std::min(one, other), std::max(one, other));
  }

  // The position and the value, or the lower and the higher value.
  std::pair<std::int32_t, std::int32_t> split(std::uint32_t attribute) const {
    return {attribute / size_, attribute % size_};
  }

  // The value at `from` goes to `to`.
  void transfer(sdk::Solution solution, std::int32_t from, std::int32_t to,
                sdk::Attributes& attributes) const {
    attributes.makes(assignment(to, solution[from]));
    attributes.breaks(assignment(from, solution[from]));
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
