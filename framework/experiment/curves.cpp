#include "experiment/curves.hpp"

#include <algorithm>
#include <cmath>

namespace tabusa::experiment {
namespace {

// The steps or seconds spent up to this moment. It is never 0, since the axis is logarithmic.
template <class Moment>
double spent(const Moment& moment, Effort effort) {
  return effort == Effort::steps ? std::max(1.0, static_cast<double>(moment.steps))
                                 : std::max(1e-6, moment.seconds);
}

// The run's best cost within this much effort. Before its first solution, that solution's cost is
// used.
Cost best_cost_at(const Run& run, Effort effort, double limit) {
  // The steps of a portfolio's members need not rise from one improvement to the next.
  const auto last = std::find_if(run.improvements.rbegin(), run.improvements.rend() - 1,
                                 [&](const Milestone& at) { return spent(at, effort) <= limit; });
  return last->cost;
}

}  // namespace

std::vector<Milestone> thinned(std::span<const Improvement> improvements) {
  constexpr std::size_t most = 200;
  while (improvements.size() > 1 && !improvements.front().score.is_feasible())
    improvements = improvements.subspan(1);
  for (double ratio = 1.1;; ratio *= ratio) {
    std::vector<Milestone> kept;
    const Improvement* next = nullptr;
    for (std::size_t i = improvements.size(); i-- > 0;) {
      const Improvement& own = improvements[i];
      if (next != nullptr && i > 0 && (own.member == next->member || ratio > 2)) {
        const double growth = spent(*next, Effort::steps) / spent(own, Effort::steps);
        if (growth < ratio && (growth >= 1 || ratio > 2)) continue;
      }
      kept.push_back({std::round(own.seconds * 1e6) / 1e6, own.steps, own.score.cost});
      next = &own;
    }
    if (kept.size() <= most) return {kept.rbegin(), kept.rend()};
  }
}

std::vector<double> sample_efforts(const Comparison& comparison, Effort effort, std::size_t count) {
  std::vector<double> starts;
  double end = 0;
  for (const Block& block : comparison.blocks) {
    for (const Runs& runs : block.runs) {
      for (const Run* run : runs) {
        starts.push_back(spent(run->improvements.front(), effort));
        end = std::max({end, spent(*run, effort), spent(run->improvements.back(), effort)});
      }
    }
  }
  const double start = std::min(quantile(starts, 0.5), end);
  end = std::max(end, effort == Effort::steps ? 10 : 2 * start);
  std::vector<double> efforts(count, end);
  for (std::size_t i = 0; i + 1 < count; ++i)
    efforts[i] =
        start * std::pow(end / start, static_cast<double>(i) / static_cast<double>(count - 1));
  return efforts;
}

Convergence convergence_of(const Scores& scores, const Comparison& comparison,
                           std::size_t contender, Effort effort, std::span<const double> efforts) {
  Convergence curve;
  for (const double limit : efforts) {
    std::vector<double> means, lows, highs;
    for (const Block& block : comparison.blocks) {
      std::vector<double> gaps;
      for (const Run* run : block.runs[contender]) {
        if (!run->is_feasible()) continue;
        if (const auto gap = scores.gap(block.instance, best_cost_at(*run, effort, limit)))
          gaps.push_back(*gap);
      }
      if (gaps.empty()) continue;
      means.push_back(mean(gaps));
      lows.push_back(quantile(gaps, 0.1));
      highs.push_back(quantile(gaps, 0.9));
    }
    if (means.empty()) break;
    curve.mean.push_back(mean(means));
    curve.low.push_back(mean(lows));
    curve.high.push_back(mean(highs));
  }
  return curve;
}

std::vector<double> reached_by(const Scores& scores, const Comparison& comparison,
                               std::size_t contender, double gap, Effort effort,
                               std::span<const double> efforts) {
  std::vector<double> needed;
  for (const Block& block : comparison.blocks) {
    for (const Run* run : block.runs[contender]) {
      double least = infinity;
      for (const Milestone& milestone : run->improvements) {
        if (!run->is_feasible()) break;
        if (scores.excess(block.instance, milestone.cost) <= 0 ||
            scores.gap(block.instance, milestone.cost).value_or(infinity) <= gap)
          least = std::min(least, spent(milestone, effort));
      }
      needed.push_back(least);
    }
  }
  std::vector<double> percentages;
  for (const double limit : efforts) {
    const auto count = std::ranges::count_if(needed, [&](double own) { return own <= limit; });
    percentages.push_back(100 * static_cast<double>(count) / static_cast<double>(needed.size()));
  }
  return percentages;
}

}  // namespace tabusa::experiment
