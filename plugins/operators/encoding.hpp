#pragma once

#include <algorithm>
#include <numeric>
#include <tabusa/sdk/operators.hpp>

namespace tabusa::operators {

// What differs between the standard encodings, for operators that serve them all. In a permutation
// the positions share out one set of values. With bits and integers each has values of its own.
class Encoding {
 public:
  static constexpr auto all = TABUSA_PERMUTATION " " TABUSA_BINARY " " TABUSA_INTEGER;

  explicit Encoding(const sdk::Setup& setup)
      : is_permutation_(setup.encoding() == TABUSA_PERMUTATION), counts_(setup.value_counts()) {}

  bool is_permutation() const { return is_permutation_; }

  // For bits and integers.
  std::int32_t random_value(std::size_t position, sdk::Random& random) const {
    return random.below(counts_[position]);
  }

  void make_identity(sdk::MutableSolution solution) const {
    if (is_permutation_) {
      std::iota(solution.begin(), solution.end(), 0);
    } else {
      std::ranges::fill(solution, 0);
    }
  }

  // Gives a run of positions any of its valid contents, all equally likely.
  void randomise(sdk::MutableSolution solution, std::size_t first, std::size_t length,
                 sdk::Random& random) const {
    if (is_permutation_) return random.shuffle(solution.subspan(first, length));
    for (std::size_t i = first; i < first + length; ++i) solution[i] = random_value(i, random);
  }

  void make_random(sdk::MutableSolution solution, sdk::Random& random) const {
    make_identity(solution);
    randomise(solution, 0, solution.size(), random);
  }

 private:
  bool is_permutation_;
  std::span<const std::int32_t> counts_;
};

}  // namespace tabusa::operators
