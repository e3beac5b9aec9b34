#include "experiment/scores.hpp"

#include <algorithm>
#include <cmath>

#include "experiment/statistics.hpp"

namespace tabusa::experiment {
namespace {

double worse_by(const InstanceEntry& instance, Cost cost, Cost other) {
  return instance.maximises ? other - cost : cost - other;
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
      for (const Run* run : runs) largest = std::max(largest, std::abs(run->cost));
    }
    const double whole = references_[i] != 0 ? std::abs(references_[i]) : largest;
    units_.push_back(whole != 0 ? whole / 100 : 1);
  }
}

double Scores::excess(std::size_t instance, Cost cost) const {
  const InstanceEntry& entry = manifest().instances[instance];
  const double difference = worse_by(entry, cost, references_[instance]);
  return std::abs(difference) <= entry.tolerance ? 0 : difference;
}

std::optional<double> Scores::gap(std::size_t instance, Cost cost) const {
  if (!relative_) return excess(instance, cost);
  if (references_[instance] == 0) return std::nullopt;
  return 100 * excess(instance, cost) / std::abs(references_[instance]);
}

Summary Scores::summarise(const Runs& runs) const {
  const std::size_t instance = runs.front()->instance;
  const std::vector<double> costs = measures_of(runs, &Run::cost);
  Summary summary{.runs = runs.size(),
                  .hits = 0,
                  .best_cost = manifest().instances[instance].maximises ? std::ranges::max(costs)
                                                                        : std::ranges::min(costs),
                  .mean_cost = mean(costs),
                  .gap = {},
                  .mean_seconds_to_best = mean(measures_of(runs, &Run::seconds_to_best)),
                  .mean_seconds = mean(measures_of(runs, &Run::seconds)),
                  .mean_steps = mean(measures_of(runs, &Run::steps))};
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
