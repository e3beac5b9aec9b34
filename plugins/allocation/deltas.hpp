#pragma once

#include <tabusa/sdk/deltas.hpp>

#include "allocation/prices.hpp"

namespace tabusa::allocation {

// Follows a search's solution: the load of each bin, and what each item would cost in each bin
// while all others stay. Each bin's capacity is one group of constraints.
class Placement {
 public:
  template <class Problem>
  explicit Placement(const Problem& problem)
      : model_(problem.model()),
        prices_(problem.prices()),
        own_costs_(model_.flows.exist() ? model_.costs : Grid<double>()),
        weights_(model_.bin_count()),
        penalties_(model_.bin_count()),
        from_(model_.bin_count()),
        to_(model_.bin_count()) {}

  void reset(sdk::Solution solution, bool afresh) {
    if (afresh || bins_.empty()) return start_from(solution);
    // In a union of neighbourhoods, this is how one learns of the other's moves.
    auto [old, now] = std::ranges::mismatch(bins_, solution);
    while (old != bins_.end()) {
      move_item(static_cast<std::int32_t>(old - bins_.begin()), *now);
      std::tie(old, now) = std::mismatch(old, bins_.end(), now);
    }
  }

  void weigh(std::span<const double> weights) {
    std::ranges::copy(weights, weights_.begin());
    for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) add_load(bin, 0);
  }

  void checkpoint(sdk::StateArchive& state) {
    state(own_costs_.cells(), bins_, loads_, penalties_);
  }

 protected:
  const Model& model() const { return model_; }
  const Prices& prices() const { return prices_; }
  const Grid<double>& costs() const { return model_.flows.exist() ? own_costs_ : model_.costs; }
  double size_of(std::int32_t item, std::int32_t bin) const { return model_.sizes[item][bin]; }
  double load_of(std::int32_t bin) const { return loads_[bin]; }
  double weight_of(std::int32_t bin) const { return weights_[bin]; }

  // What changes if a bin's load grows by this much.
  double excess_change(std::int32_t bin, double growth) const {
    return model_.excess(bin, loads_[bin] + growth) - model_.excess(bin, loads_[bin]);
  }
  double penalty_change(std::int32_t bin, double growth) const {
    return weights_[bin] * model_.excess(bin, loads_[bin] + growth) - penalties_[bin];
  }

  void move_item(std::int32_t item, std::int32_t bin) {
    const std::int32_t left = std::exchange(bins_[item], bin);
    add_load(left, -size_of(item, left));
    add_load(bin, size_of(item, bin));
    const Flows& flows = model_.flows;
    if (flows.of(item).empty()) return;
    for (std::int32_t other = 0; other < model_.bin_count(); ++other) {
      from_[other] = flows.distance(bin, other) - flows.distance(left, other);
      to_[other] = flows.distance(other, bin) - flows.distance(other, left);
    }
    spread_over_links(item);
  }

 private:
  void add_load(std::int32_t bin, double growth) {
    loads_[bin] += growth;
    penalties_[bin] = weights_[bin] * model_.excess(bin, loads_[bin]);
  }

  void start_from(sdk::Solution solution) {
    bins_.assign(solution.begin(), solution.end());
    loads_ = model_.loads_of(solution);
    for (std::int32_t bin = 0; bin < model_.bin_count(); ++bin) add_load(bin, 0);
    if (!model_.flows.exist()) return;
    own_costs_ = model_.costs;
    for (std::int32_t item = 0; item < model_.item_count(); ++item) {
      for (std::int32_t other = 0; other < model_.bin_count(); ++other) {
        from_[other] = model_.flows.distance(bins_[item], other);
        to_[other] = model_.flows.distance(other, bins_[item]);
      }
      spread_over_links(item);
    }
  }

  // The distances from the item to each bin, and back, have grown by `from_` and `to_`.
  void spread_over_links(std::int32_t item) {
    for (const Link link : model_.flows.of(item)) {
      const std::span<double> row = own_costs_[link.other];
      for (std::size_t bin = 0; bin < row.size(); ++bin)
        row[bin] += link.out * from_[bin] + link.in * to_[bin];
    }
  }

  const Model& model_;
  const Prices& prices_;
  // Empty without flows, since the model's linear costs are then all there is.
  Grid<double> own_costs_;
  std::vector<std::int32_t> bins_;
  std::vector<double> loads_ = std::vector<double>(model_.bin_count());
  std::vector<double> weights_, penalties_, from_, to_;
};

class ChangeDeltas : public Placement {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_CHANGE;
  using Placement::Placement;

  void moved(sdk::Solution /*bins*/, const sdk::Move& move) { move_item(move.a, move.b); }

  sdk::Cost delta(sdk::Solution bins, const sdk::Move& move) const {
    const std::span<const double> row = costs()[move.a];
    return row[move.b] - row[bins[move.a]];
  }

  void violation_deltas(sdk::Solution bins, const sdk::Move& move, sdk::ViolationSum& sum) const {
    const std::int32_t left = bins[move.a];
    sum.add_to_group(left, excess_change(left, -size_of(move.a, left)));
    sum.add_to_group(move.b, excess_change(move.b, size_of(move.a, move.b)));
  }

  void deltas(sdk::Solution bins, std::span<const sdk::Move> moves,
              std::span<sdk::Cost> deltas) const {
    for (std::size_t i = 0; i < moves.size(); ++i) deltas[i] = penalised(bins, moves[i]);
  }

  sdk::Accepted first_acceptable(sdk::Solution bins, const sdk::Proposals& proposals) const {
    return proposals.first_acceptable([&](const sdk::Move& move) { return penalised(bins, move); });
  }

  void shortlist(sdk::Solution bins, sdk::Shortlist& list) const {
    for (std::int32_t item = 0; item < model().item_count(); ++item) {
      const std::span<const double> row = costs()[item];
      const double leaving = leaving_cost(item, bins[item]);
      for (std::int32_t bin = 0; bin < model().bin_count(); ++bin) {
        const double change = leaving + row[bin] + penalty_change(bin, size_of(item, bin));
        if (change <= list.ceiling() && bin != bins[item]) [[unlikely]]
          list.offer(sdk::make_move(item, bin), change);
      }
    }
  }

 private:
  double leaving_cost(std::int32_t item, std::int32_t bin) const {
    return penalty_change(bin, -size_of(item, bin)) - costs()[item][bin];
  }

  sdk::Cost penalised(sdk::Solution bins, const sdk::Move& move) const {
    return leaving_cost(move.a, bins[move.a]) + costs()[move.a][move.b] +
           penalty_change(move.b, size_of(move.a, move.b));
  }
};

class SwapDeltas : public Placement {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_SWAP;
  using Placement::Placement;

  void moved(sdk::Solution bins, const sdk::Move& move) {
    move_item(move.a, bins[move.a]);
    move_item(move.b, bins[move.b]);
  }

  sdk::Cost delta(sdk::Solution bins, const sdk::Move& move) const {
    const std::int32_t one = bins[move.a], other = bins[move.b];
    const std::span<const double> a = costs()[move.a], b = costs()[move.b];
    const double changes = (a[other] - a[one]) + (b[one] - b[other]);
    const Flows& flows = model().flows;
    return flows.exist() ? changes + flows.between(move.a, move.b) * flows.detour(one, other)
                         : changes;
  }

  void violation_deltas(sdk::Solution bins, const sdk::Move& move, sdk::ViolationSum& sum) const {
    const std::int32_t one = bins[move.a], other = bins[move.b];
    sum.add_to_group(one, excess_change(one, size_of(move.b, one) - size_of(move.a, one)));
    sum.add_to_group(other, excess_change(other, size_of(move.a, other) - size_of(move.b, other)));
  }

  void deltas(sdk::Solution bins, std::span<const sdk::Move> moves,
              std::span<sdk::Cost> deltas) const {
    for (std::size_t i = 0; i < moves.size(); ++i) deltas[i] = penalised(bins, moves[i]);
  }

  sdk::Accepted first_acceptable(sdk::Solution bins, const sdk::Proposals& proposals) const {
    return proposals.first_acceptable([&](const sdk::Move& move) { return penalised(bins, move); });
  }

  // A swap is two halves, each of which takes one item to another bin, and its delta is at least
  // the sum of a bound for each half. So only swaps whose lower half is below half the ceiling
  // need a look.
  void shortlist(sdk::Solution bins, sdk::Shortlist& list) {
    sort_by_bin(bins);
    const double margin = bound_halves(bins) - model().least_swap_extra;
    for (std::int32_t item = 0; item < model().item_count(); ++item) {
      const std::int32_t own_bin = bins[item];
      for (std::int32_t bin = 0; bin < model().bin_count(); ++bin) {
        const double half = halves_[item][bin];
        if (2 * half > list.ceiling() + margin || bin == own_bin) continue;
        for (const std::int32_t other : members_[bin]) {
          const double other_half = halves_[other][own_bin];
          if (half + other_half > list.ceiling() + margin ||
              std::pair(other_half, other) < std::pair(half, item)) {
            continue;
          }
          const sdk::Move move = sdk::make_move(std::min(item, other), std::max(item, other));
          if (const double change = penalised(bins, move); change <= list.ceiling())
            list.offer(move, change);
        }
      }
    }
  }

 private:
  sdk::Cost penalised(sdk::Solution bins, const sdk::Move& move) const {
    const std::int32_t one = bins[move.a], other = bins[move.b];
    return delta(bins, move) + penalty_change(one, size_of(move.b, one) - size_of(move.a, one)) +
           penalty_change(other, size_of(move.a, other) - size_of(move.b, other));
  }

  void sort_by_bin(sdk::Solution bins) {
    members_.resize(model().bin_count());
    for (std::vector<std::int32_t>& members : members_) members.clear();
    for (std::int32_t item = 0; item < model().item_count(); ++item)
      members_[bins[item]].push_back(item);
  }

  // For any slope from 0 to a bin's weight, its penalty is at least slope * (load - capacity). The
  // bin's price makes that tightest. Returns a margin for rounding.
  double bound_halves(sdk::Solution bins) {
    const std::int32_t bin_count = model().bin_count();
    if (slopes_.empty()) {
      slopes_.resize(bin_count);
      halves_ = Grid<double>(model().item_count(), bin_count);
    }
    double heaviest = 0;
    for (std::int32_t bin = 0; bin < bin_count; ++bin) {
      slopes_[bin] = std::min(prices()[bin], weight_of(bin));
      heaviest = std::max(heaviest, weight_of(bin));
    }
    for (std::int32_t item = 0; item < model().item_count(); ++item) {
      const std::int32_t own = bins[item];
      const std::span<const double> row = costs()[item], sizes = model().sizes[item];
      const double rest = load_of(own) - model().capacities[own] - sizes[own];
      const double leaving =
          slopes_[own] * rest - weight_of(own) * model().excess(own, load_of(own)) - row[own];
      const std::span<double> halves = halves_[item];
      for (std::int32_t bin = 0; bin < bin_count; ++bin)
        halves[bin] = leaving + row[bin] + slopes_[bin] * sizes[bin];
    }
    return 1e-11 * (model().cost_limit + heaviest * model().load_limit);
  }

  std::vector<std::vector<std::int32_t>> members_;
  std::vector<double> slopes_;
  // By item and the bin to which it goes.
  Grid<double> halves_;
};

}  // namespace tabusa::allocation
