// How good each run is.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "experiment/results.hpp"

namespace tabusa::experiment {

using Runs = std::vector<const Run*>;

// Lowest, mean and highest, and the standard deviation.
struct Spread {
  double best, mean, worst, deviation;
};

// The runs of one recipe on one instance. Hits, costs and gaps are those of the feasible runs.
struct Summary {
  std::size_t runs, feasible, hits;
  std::optional<Cost> best_cost, mean_cost;
  double mean_violation;
  std::optional<Spread> gap;
  double mean_seconds_to_best, mean_seconds, mean_steps;
};

// Measures runs against each instance's reference: its best known value, or else the best that any
// feasible run found. The results must outlive it.
class Scores {
 public:
  explicit Scores(const Results& results);

  const Manifest& manifest() const { return results_.manifest; }
  std::size_t run_count() const { return results_.runs.size(); }
  // In the order of their seeds.
  const Runs& runs(std::size_t instance, std::size_t recipe) const {
    return runs_[instance][recipe];
  }
  // The best feasible run of any recipe; null if there is none.
  const Run* best_run(std::size_t instance) const { return best_runs_[instance]; }
  Cost reference(std::size_t instance) const { return references_[instance]; }

  // How much worse than the reference: 0 if it differs only by rounding, negative if better.
  double excess(std::size_t instance, Cost cost) const;
  // What ranks and tests compare: a feasible run's excess. An infeasible run gets so much more that
  // it outweighs any differences among the instance's feasible runs, and more still for a greater
  // violation.
  double ranked_excess(const Run& run) const;
  // The mean of that over some runs of one instance, whatever their order.
  double mean_ranked_excess(std::span<const Run* const> runs) const;
  // How far apart two excesses can be by rounding alone.
  double margin(std::size_t instance, double excess) const;
  bool has_infeasible_runs() const { return has_infeasible_runs_; }
  // The excess in per cent of the reference; unset if that is 0. But where every reference is 0,
  // gaps are the excess itself.
  std::optional<double> gap(std::size_t instance, Cost cost) const;
  bool gaps_are_relative() const { return relative_; }
  // Makes an excess comparable between instances: the gap, or where the reference is 0, the
  // percentage of the worst run's excess.
  double scaled(std::size_t instance, double excess) const { return excess / units_[instance]; }

  // There must be a run, and all of one instance.
  Summary summarise(const Runs& runs) const;

 private:
  // An infeasible run's ranked excess is least + per_violation * its violation.
  struct Penalty {
    double least = 0, per_violation = 0;
  };

  Penalty penalty_for(std::size_t instance) const;

  const Results& results_;
  std::vector<std::vector<Runs>> runs_;
  Runs best_runs_;
  std::vector<Cost> references_;
  std::vector<double> units_;
  std::vector<Penalty> penalties_;
  bool relative_ = false, has_infeasible_runs_ = false;
};

}  // namespace tabusa::experiment
