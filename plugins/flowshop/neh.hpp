#pragma once

#include <numeric>
#include <tabusa/sdk/operators.hpp>

#include "flowshop/greedy_insertion.hpp"

namespace tabusa::flowshop {

class Neh {
 public:
  static constexpr auto name = "neh";
  static constexpr auto summary =
      "Inserts the jobs, longest first, each at its best place (Nawaz, Enscore and Ham 1983)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr auto problem = "flowshop";

  explicit Neh(const sdk::Setup& setup) : insertion_(setup), longest_first_(setup.size()) {
    const Times& times = Times::of(setup);
    std::iota(longest_first_.begin(), longest_first_.end(), 0);
    std::ranges::sort(longest_first_, {}, [&](std::int32_t job) {
      const std::span<const Time> own = times.of_job(job);
      return std::pair(-std::accumulate(own.begin(), own.end(), Time{0}), job);
    });
  }

  void construct(sdk::MutableSolution jobs, sdk::Turn& /*turn*/) {
    std::ranges::copy(longest_first_, jobs.begin());
    insertion_.complete(jobs, 0);
  }

 private:
  GreedyInsertion insertion_;
  std::vector<std::int32_t> longest_first_;
};

}  // namespace tabusa::flowshop
