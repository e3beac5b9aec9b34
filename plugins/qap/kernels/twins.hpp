#pragma once

#include <tabusa/abi/random.h>

#include <bit>

#include "qap/kernels/normal_form.hpp"

namespace tabusa::qap {

// Finds the facilities, or the locations, that every matrix treats alike.
class TwinFinder {
 public:
  TwinFinder(const NormalForm& form, bool locations)
      : form_(form), locations_(locations), hashes_(form.size) {
    for (std::int32_t k = 0; k < form.size; ++k) keys_.push_back(tabusa_random_at(0, k));
    for (std::int32_t i = 0; i < form.size; ++i) {
      std::uint64_t sum = 0;
      for (std::int32_t k = 0; k < form.size; ++k) sum += code(i, k) * keys_[k];
      hashes_[i] = sum;
    }
  }

  // Also counts the pairs of twins.
  Twins find(std::int64_t& pairs) const {
    Twins twins{locations_, std::vector<std::int32_t>(form_.size)};
    std::vector<std::int32_t> members(form_.size);
    pairs = 0;
    for (std::int32_t i = 0; i < form_.size; ++i) {
      std::int32_t first = 0;
      while (first < i && !(twins.group[first] == first && are_twins(i, first))) ++first;
      twins.group[i] = first;
      pairs += members[first]++;
    }
    if (pairs == 0) twins.group.clear();
    return twins;
  }

 private:
  const Matrix& side(const NormalForm::Term& term) const {
    return locations_ ? term.distance : term.flow;
  }

  // Equal for equal entries, and 0 for either zero. The high bits are those that vary.
  std::uint64_t code(std::int32_t row, std::int32_t column) const {
    return std::rotl(std::bit_cast<std::uint64_t>(side(form_.terms.front())(row, column) + 0.0),
                     32);
  }

  bool are_twins(std::int32_t i, std::int32_t j) const {
    // The rows of twins are equal but for the entries between the two, which are symmetric.
    if (hashes_[i] - hashes_[j] != code(i, j) * (keys_[j] - keys_[i])) return false;
    const Matrix& linear = form_.linear;
    for (std::int32_t k = 0; k < linear.size(); ++k) {
      if (locations_ ? linear(k, i) != linear(k, j) : linear(i, k) != linear(j, k)) return false;
    }
    for (const NormalForm::Term& term : form_.terms) {
      const Matrix& matrix = side(term);
      if (matrix(i, j) != matrix(j, i)) return false;
      for (std::int32_t k = 0; k < form_.size; ++k) {
        if (k != i && k != j && matrix(i, k) != matrix(j, k)) return false;
      }
    }
    return true;
  }

  const NormalForm& form_;
  bool locations_;
  std::vector<std::uint64_t> hashes_, keys_;
};

// Of the two sides, the one with more pairs.
inline Twins find_twins(const NormalForm& form) {
  std::int64_t facility_pairs = 0;
  std::int64_t location_pairs = 0;
  Twins facilities = TwinFinder(form, false).find(facility_pairs);
  Twins locations = TwinFinder(form, true).find(location_pairs);
  return std::move(location_pairs > facility_pairs ? locations : facilities);
}

}  // namespace tabusa::qap
