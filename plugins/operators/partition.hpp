#pragma once

#include <algorithm>
#include <tabusa/sdk/operators.hpp>
#include <vector>

namespace tabusa::operators {

// A class is the set of positions that hold one value. The parents take turns to hand down their
// largest class, counting only the positions that the child has not filled yet. The child uses no
// value above the parents' highest.
class Partition {
 public:
  static constexpr auto name = "partition";
  static constexpr auto summary =
      "Greedy partition crossover: the parents take turns to hand down their largest group of "
      "equal "
      "values (Galinier and Hao 1999)";
  static constexpr auto encodings = TABUSA_BINARY " " TABUSA_INTEGER;

  explicit Partition(const sdk::Setup& setup) : setup_(setup), counts_(setup.value_counts()) {}

  void cross(sdk::Solution mother, sdk::Solution father, sdk::MutableSolution child,
             sdk::Turn& turn) {
    if (child.empty()) return;
    const std::array parents{mother, father};
    const std::int32_t values = std::max(std::ranges::max(mother), std::ranges::max(father)) + 1;
    for (const int side : {0, 1}) {
      sizes_[side].assign(values, 0);
      for (const std::int32_t value : parents[side]) ++sizes_[side][value];
    }
    is_taken_.assign(values, false);
    std::ranges::fill(child, TABUSA_GAP);

    for (std::int32_t round = 0; round < values && !setup_.should_stop(); ++round) {
      const std::int32_t largest = largest_class(sizes_[round % 2], turn.random);
      if (sizes_[round % 2][largest] == 0) break;
      const std::int32_t name_in_child = take_value(largest);
      for (std::size_t i = 0; i < child.size(); ++i) {
        if (parents[round % 2][i] != largest || child[i] != TABUSA_GAP) continue;
        child[i] = name_in_child < counts_[i] ? name_in_child : largest;
        --sizes_[0][mother[i]];
        --sizes_[1][father[i]];
      }
    }
    for (std::size_t i = 0; i < child.size(); ++i) {
      if (child[i] == TABUSA_GAP) child[i] = turn.random.below(std::min(values, counts_[i]));
    }
  }

 private:
  // A random one among equals.
  static std::int32_t largest_class(const std::vector<std::int32_t>& sizes, sdk::Random& random) {
    const std::int32_t most = std::ranges::max(sizes);
    auto found = std::ranges::find(sizes, most);
    for (auto skips = random.below(std::ranges::count(sizes, most)); skips > 0; --skips)
      found = std::find(found + 1, sizes.end(), most);
    return static_cast<std::int32_t>(found - sizes.begin());
  }

  // A class keeps its value if that is free, since for some problems the values differ.
  std::int32_t take_value(std::int32_t wanted) {
    if (is_taken_[wanted])
      wanted = static_cast<std::int32_t>(std::find(is_taken_.begin(), is_taken_.end(), false) -
                                         is_taken_.begin());
    is_taken_[wanted] = true;
    return wanted;
  }

  sdk::Setup setup_;
  std::span<const std::int32_t> counts_;
  std::array<std::vector<std::int32_t>, 2> sizes_;
  std::vector<bool> is_taken_;
};

}  // namespace tabusa::operators
