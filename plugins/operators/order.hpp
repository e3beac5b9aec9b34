#pragma once

#include <algorithm>
#include <tabusa/sdk/operators.hpp>
#include <vector>

namespace tabusa::operators {

class Order {
 public:
  static constexpr auto name = "order";
  static constexpr auto summary =
      "Order crossover: a run from one parent, then the rest in the other's order (Davis 1985)";
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit Order(const sdk::Setup& setup) : in_run_(setup.size()) {}

  void cross(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
             sdk::Turn& turn) {
    const std::size_t size = child.size();
    if (size == 0) return;
    std::size_t first = turn.random.below(size);
    std::size_t last = turn.random.below(size);
    if (first > last) std::swap(first, last);

    std::fill(in_run_.begin(), in_run_.end(), false);
    for (std::size_t i = first; i <= last; ++i) {
      child[i] = mother[i];
      in_run_[mother[i]] = true;
    }
    // Both reading and writing start after the run, and wrap round.
    std::size_t written = last;
    for (std::size_t read = last + 1; read <= last + size; ++read) {
      const std::int32_t value = father[read % size];
      if (!in_run_[value]) child[++written % size] = value;
    }
  }

 private:
  std::vector<bool> in_run_;
};

}  // namespace tabusa::operators
