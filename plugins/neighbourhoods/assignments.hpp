#pragma once

#include <algorithm>
#include <string>
#include <tabusa/sdk/neighbourhood.hpp>

namespace tabusa::neighbourhoods {

// Numbers "this value is at this position" as TABUSA_ASSIGNMENTS does, for any standard encoding.
class Assignments {
 public:
  explicit Assignments(const sdk::Setup& setup) : size_(setup.size()), values_(size_) {
    if (!setup.value_counts().empty()) values_ = std::ranges::max(setup.value_counts());
    if (std::uint64_t{size_} * values_ > UINT32_MAX) {
      throw sdk::BadInput(
          "it works on up to 65535 values of a permutation, or 2^32 pairs of a position and a "
          "value, and this instance has " +
          std::to_string(size_) + " positions with " + std::to_string(values_) + " values");
    }
  }

  std::uint32_t count() const { return size_ * values_; }

  std::uint32_t of(std::int32_t position, std::int32_t value) const {
    return static_cast<std::uint32_t>(position) * values_ + static_cast<std::uint32_t>(value);
  }
  // The position and the value.
  std::pair<std::int32_t, std::int32_t> split(std::uint32_t attribute) const {
    return {attribute / values_, attribute % values_};
  }

 private:
  std::uint32_t size_, values_;
};

}  // namespace tabusa::neighbourhoods
