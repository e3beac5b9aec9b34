// The Lagrangian relaxation of the capacities (Fisher 1981). Given a price for a unit of each bin's
// capacity, every item goes where its cost plus the price of its size is least. For any prices that
// are not negative,
//
//   sum over items of min over bins (cost + price * size) - sum over bins of price * capacity
//
// is a bound on the linear costs. Subgradient ascent looks for the prices that make it highest.
#pragma once

#include "allocation/model.hpp"

namespace tabusa::allocation {

class Prices {
 public:
  Prices(const Model& model, const sdk::Setup& setup)
      : model_(model), prices_(model.bin_count()), surplus_(model.bin_count()) {
    bound_ = relax(prices_, 1);
    // With flows, the linear costs say little about where items belong.
    if (model.flows.exist()) return;
    // A large instance gets its first prices from a sample of its items.
    const auto pairs = static_cast<std::int64_t>(model.costs.cells().size());
    const auto stride = static_cast<std::int32_t>(std::min<std::int64_t>(
        1 + pairs * most_steps / most_work, 1 + model.item_count() / (10 * model.bin_count())));
    const auto steps_at = [&](std::int32_t every) {
      return std::clamp<std::int64_t>(most_work * every / pairs, 3, most_steps);
    };
    step_ = (model.usual_spread > 0 ? model.usual_spread : 1) / model.mean_size;
    if (stride > 1) {
      keep_if_better(ascend(prices_, stride, steps_at(stride), setup));
      step_ = std::max(step_, std::ranges::max(prices_) / 100);
    }
    keep_if_better(ascend(prices_, 1, steps_at(1), setup));
    scale_ = measure_scale();
  }

  double operator[](std::int32_t bin) const { return prices_[bin]; }
  double priced_cost(std::int32_t item, std::int32_t bin) const {
    return model_.costs[item][bin] + prices_[bin] * model_.sizes[item][bin];
  }

  // No feasible solution has lower linear costs.
  double bound() const { return bound_; }
  // Whether the bound is above what any solution can cost, so that none is feasible.
  bool prove_infeasibility() const { return bound_ > ceiling(); }

  // An item's regret for a bin is how much its priced cost there exceeds its least. Good solutions
  // use only regrets of about this size: the one that a few for each bin are below.
  double scale() const { return scale_; }

 private:
  static constexpr std::int64_t most_steps = 1500;
  // The pairs of an item and a bin that one ascent may look at.
  static constexpr std::int64_t most_work = 30'000'000;

  double ceiling() const { return 1.001 * model_.cost_limit + 1; }

  // The bound from every `stride`-th item, with the capacities shrunk to match. It leaves each
  // bin's load less its capacity in `surplus_`, and allows for its own rounding.
  double relax(std::span<const double> prices, std::int32_t stride) {
    const std::int32_t bins = model_.bin_count();
    double sum = 0, paid = 0, magnitude = 0;
    for (std::int32_t bin = 0; bin < bins; ++bin) {
      surplus_[bin] = -(model_.capacities[bin] + model_.load_rounding) / stride;
      paid -= prices[bin] * surplus_[bin];
    }
    for (std::int32_t item = 0; item < model_.item_count(); item += stride) {
      const std::span<const double> costs = model_.costs[item], sizes = model_.sizes[item];
      double least = sdk::infinity;
      std::int32_t chosen = 0;
      for (std::int32_t bin = 0; bin < bins; ++bin) {
        const double priced = costs[bin] + prices[bin] * sizes[bin];
        if (priced >= least || !model_.fits(item, bin)) continue;
        least = priced;
        chosen = bin;
      }
      sum += least;
      magnitude += std::abs(least);
      surplus_[chosen] += sizes[chosen];
    }
    const double rounding = 0x1p-52 * (model_.item_count() + bins + 4) * (paid + magnitude);
    return sum - paid - (paid > 0 ? rounding : 0);
  }

  // The step grows while the bound rises, and shrinks when it has not risen for a while.
  std::vector<double> ascend(std::vector<double> prices, std::int32_t stride, std::int64_t steps,
                             const sdk::Setup& setup) {
    const int patience = steps < 200 ? 1 : 10;
    std::vector<double> best = prices;
    double highest = -sdk::infinity;
    for (int stalled = 0; steps > 0 && highest <= ceiling(); --steps) {
      setup.stop_if_asked();
      if (const double bound = relax(prices, stride); bound > highest) {
        highest = bound;
        best = prices;
        step_ *= 1.1;
        stalled = 0;
      } else if (++stalled > patience) {
        step_ *= 0.7;
        stalled = 0;
      }
      double norm = 0;
      for (std::size_t bin = 0; bin < prices.size(); ++bin) {
        if (prices[bin] == 0) surplus_[bin] = std::max(surplus_[bin], 0.0);
        norm += surplus_[bin] * surplus_[bin];
      }
      if (norm == 0) break;
      for (std::size_t bin = 0; bin < prices.size(); ++bin)
        prices[bin] = std::max(0.0, prices[bin] + step_ * surplus_[bin] / std::sqrt(norm));
    }
    return best;
  }

  void keep_if_better(const std::vector<double>& prices) {
    const double bound = relax(prices, 1);
    if (!(bound > bound_ && std::isfinite(bound))) return;
    bound_ = bound;
    prices_ = prices;
  }

  double measure_scale() const {
    // Prices are not exact, so smaller regrets count as ties.
    const double tie = 1e-5 * std::ranges::max(prices_) * model_.mean_size;
    std::vector<double> regrets;
    for (std::int32_t item = 0; item < model_.item_count(); ++item) {
      double least = sdk::infinity;
      for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) {
        if (model_.fits(item, bin)) least = std::min(least, priced_cost(item, bin));
      }
      for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) {
        const double regret = priced_cost(item, bin) - least;
        if (regret > tie && model_.fits(item, bin)) regrets.push_back(regret);
      }
    }
    if (regrets.empty()) return 1;
    return ranked(regrets, std::min<std::size_t>(3 * prices_.size(), regrets.size() / 2));
  }

  const Model& model_;
  std::vector<double> prices_, surplus_;
  double bound_ = 0, step_ = 1, scale_ = 1;
};

}  // namespace tabusa::allocation
