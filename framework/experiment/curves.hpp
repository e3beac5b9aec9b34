// Convergence curves and run-time distributions, computed from the runs' improvements.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "experiment/comparison.hpp"

namespace tabusa::experiment {

enum class Effort { steps, seconds };

// Thins a run's improvements for storage. One is dropped if the same member improved on it within
// 10% more steps, and that margin grows until at most 200 are left. The first feasible one and the
// last are always kept. Costs keep their sign.
std::vector<Milestone> thinned(std::span<const Improvement> improvements);

// Efforts that are evenly spaced on a logarithmic scale, from the typical first solution to the end
// of the longest run. The comparison must have a block.
std::vector<double> sample_efforts(const Comparison& comparison, Effort effort, std::size_t count);

// At each effort, the mean, 10th and 90th percentile of the best gap so far over an instance's
// feasible runs, each averaged over the instances that have a gap. Empty if none has.
struct Convergence {
  std::vector<double> mean, low, high;
};
Convergence convergence_of(const Scores& scores, const Comparison& comparison,
                           std::size_t contender, Effort effort, std::span<const double> efforts);

// At each effort, the percentage of runs that have come within this gap.
std::vector<double> reached_by(const Scores& scores, const Comparison& comparison,
                               std::size_t contender, double gap, Effort effort,
                               std::span<const double> efforts);

}  // namespace tabusa::experiment
