#include "experiment/scores.hpp"

#include <algorithm>
#include <cmath>

#include "experiment/statistics.hpp"
#include "host/rounding.hpp"

namespace tabusa::experiment {
namespace {

double worse_by(const InstanceEntry& instance, Cost cost, Cost other) {
  return instance.maximises ? other - cost : cost - other;
}

Runs feasible_of(Runs runs) {
  std::erase_if(runs, [](const Run* run) { return !run->is_feasible(); });
  return runs;
}

template <class Measure>
std::vector<double> measures_of(const Runs& runs, const Measure& measure) {
  std::vector<double> values;
  for (const Run* run : runs) values.push_back(static_cast<double>(run->*measure));
  return values;
}

}  // namespace

Scores::Scores(const Results& results)
    : results_(results),
      runs_(manifest().instances.size(), std::vector<Runs>(manifest().recipes.size())),
      best_runs_(runs_.size()) {
  const std::vector<InstanceEntry>& instances = manifest().instances;
  for (const Run& run : results.runs) {
    runs_[run.instance][run.recipe].push_back(&run);
    has_infeasible_runs_ |= !run.is_feasible();
    if (!run.is_feasible()) continue;
    const Run*& best = best_runs_[run.instance];
    if (best == nullptr || worse_by(instances[run.instance], run.cost, best->cost) < 0) best = &run;
  }
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const Run* best = best_runs_[i];
    references_.push_back(instances[i].best_known.value_or(best != nullptr ? best->cost : 0));
    relative_ = relative_ || (best != nullptr && references_[i] != 0);
    double largest = 0;
    for (Runs& runs : runs_[i]) {
      std::ranges::sort(runs, {}, &Run::seed);
      for (const Run* run : feasible_of(runs)) largest = std::max(largest, std::abs(run->cost));
    }
    const double whole = references_[i] != 0 ? std::abs(references_[i]) : largest;
    units_.push_back(whole != 0 ? whole / 100 : 1);
    penalties_.push_back(penalty_for(i));
  }
}

Scores::Penalty Scores::penalty_for(std::size_t instance) const {
  // At least a gap of 100%, so that it also outweighs the differences on other instances.
  double lowest = 0, highest = 100 * units_[instance], worst_violation = 0, seeds = 1;
  for (const Runs& runs : runs_[instance]) {
    seeds = std::max(seeds, static_cast<double>(runs.size()));
    for (const Run* run : runs) {
      worst_violation = std::max(worst_violation, run->violation);
      if (!run->is_feasible()) continue;
      lowest = std::min(lowest, excess(instance, run->cost));
      highest = std::max(highest, excess(instance, run->cost));
    }
  }
  // In a mean over the seeds, one more infeasible run must outweigh all else.
  const double range = highest - lowest;
  return {highest + 2 * seeds * range, worst_violation > 0 ? range / worst_violation : 0};
}

double Scores::ranked_excess(const Run& run) const {
  const Penalty& penalty = penalties_[run.instance];
  return run.is_feasible() ? excess(run.instance, run.cost)
                           : penalty.least + penalty.per_violation * run.violation;
}

double Scores::mean_ranked_excess(std::span<const Run* const> runs) const {
  std::vector<double> values;
  for (const Run* run : runs) values.push_back(ranked_excess(*run));
  // Sorting makes the rounded sum independent of which seed found which cost.
  std::ranges::sort(values);
  return mean(values);
}

double Scores::margin(std::size_t instance, double excess) const {
  return rounding_margin(std::abs(references_[instance]) + std::abs(excess),
                         manifest().instances[instance].tolerance);
}

double Scores::excess(std::size_t instance, Cost cost) const {
  const InstanceEntry& entry = manifest().instances[instance];
  const double difference = worse_by(entry, cost, references_[instance]);
  return std::abs(difference) <= margin(instance, 0) ? 0 : difference;
}

std::optional<double> Scores::gap(std::size_t instance, Cost cost) const {
  if (!relative_) return excess(instance, cost);
  if (references_[instance] == 0) return std::nullopt;
  return 100 * excess(instance, cost) / std::abs(references_[instance]);
}

Summary Scores::summarise(const Runs& runs) const {
  const std::size_t instance = runs.front()->instance;
  const std::vector<double> costs = measures_of(feasible_of(runs), &Run::cost);
  Summary summary{.runs = runs.size(),
                  .feasible = costs.size(),
                  .hits = 0,
                  .best_cost = {},
                  .mean_cost = {},
                  .mean_violation = mean(measures_of(runs, &Run::violation)),
                  .gap = {},
                  .mean_seconds_to_best = mean(measures_of(runs, &Run::seconds_to_best)),
                  .mean_seconds = mean(measures_of(runs, &Run::seconds)),
                  .mean_steps = mean(measures_of(runs, &Run::steps))};
  if (costs.empty()) return summary;
  summary.best_cost =
      manifest().instances[instance].maximises ? std::ranges::max(costs) : std::ranges::min(costs);
  summary.mean_cost = mean(costs);
  std::vector<double> gaps;
  for (const Cost cost : costs) {
    if (excess(instance, cost) <= 0) ++summary.hits;
    if (const auto value = gap(instance, cost)) gaps.push_back(*value);
  }
  if (!gaps.empty()) {
    summary.gap = {std::ranges::min(gaps), mean(gaps), std::ranges::max(gaps),
                   standard_deviation(gaps)};
  }
  return summary;
}

}  // namespace tabusa::experiment
