#pragma once

#include <algorithm>
#include <numeric>
#include <tabusa/sdk/operators.hpp>

namespace tabusa::operators {

// What differs between the two standard encodings, for operators that serve both.
class Encoding {
 public:
  static constexpr auto both = TABUSA_PERMUTATION " " TABUSA_BINARY;

  explicit Encoding(const sdk::Setup& setup) : is_binary_(setup.encoding() == TABUSA_BINARY) {}

  bool is_binary() const { return is_binary_; }

  void make_identity(sdk::MutableSolution solution) const {
    if (is_binary_) {
      std::ranges::fill(solution, 0);
    } else {
      std::iota(solution.begin(), solution.end(), 0);
    }
  }

  // Gives a part of a solution any of its valid contents, all equally likely.
  void randomise(sdk::MutableSolution part, sdk::Random& random) const {
    if (is_binary_) {
      for (std::int32_t& bit : part) bit = random.below(2);
    } else {
      random.shuffle(part);
    }
  }

 private:
  bool is_binary_;
};

}  // namespace tabusa::operators
