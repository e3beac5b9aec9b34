#pragma once

#include <tabusa/sdk/operators.hpp>

#include "qap/insight.hpp"

namespace tabusa::qap {

// Coarsens the flows and the locations side by side. It anneals the coarsest graph on the coarsest
// grid, and then at each finer level starts from the layout of the level above.
class Multilevel {
 public:
  static constexpr auto name = "multilevel";
  static constexpr auto summary =
      "For sparse flows on a grid or a machine: lays out ever finer versions of the graph, and "
      "anneals each (compare Walshaw 2004)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      sdk::integer("sweeps",
                   "How many moves each facility tries at the finest level; coarser ones get more")
          .at_least(1)
          .at_most(1e6)
          .defaults_to("30")
          .tuned(10, 300)
          .logarithmically()};

  explicit Multilevel(const sdk::Setup& setup);

  void construct(sdk::MutableSolution solution, sdk::Turn& turn) const;

 private:
  sdk::Setup setup_;
  const Insight& insight_;
  double sweeps_;
};

}  // namespace tabusa::qap
