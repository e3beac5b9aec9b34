#pragma once

#include <numeric>

#include "allocation/flows.hpp"

namespace tabusa::allocation {

// The number that has this many below it.
inline double ranked(std::span<double> numbers, std::size_t rank) {
  std::ranges::nth_element(numbers, numbers.begin() + static_cast<std::ptrdiff_t>(rank));
  return numbers[rank];
}

// An instance as the search uses it. Its cost is always minimised.
struct Model {
  Model(Instance given, bool maximises)
      : items(given.items),
        bins(given.bins),
        costs(std::move(given.costs)),
        sizes(std::move(given.sizes)),
        capacities(std::move(given.capacities)),
        flows(items.size(), signed_flows(given.flows, maximises), std::move(given.distances)) {
    if (maximises) {
      for (double& cost : costs.cells()) cost = 0 - cost;
    }
    // An item's flow to itself is a linear cost.
    for (const sdk::Entry& flow : given.flows) {
      for (std::int32_t bin = 0; flow.row == flow.column && bin < bin_count(); ++bin)
        costs[flow.row][bin] += flow.value * flows.distance(bin, bin);
    }
    measure_costs();
    measure_sizes();
  }

  std::int32_t item_count() const { return items.size(); }
  std::int32_t bin_count() const { return bins.size(); }

  // By how much a load overfills a bin. Rounding alone does not: 0.1 and 0.2 fit into 0.3.
  double excess(std::int32_t bin, double load) const {
    const double over = load - capacities[bin];
    return over > load_rounding ? over : 0;
  }
  bool fits(std::int32_t item, std::int32_t bin, double load = 0) const {
    return excess(bin, load + sizes[item][bin]) == 0;
  }

  // The solution may have gaps.
  std::vector<double> loads_of(sdk::Solution solution) const {
    std::vector<double> loads(bin_count());
    for (std::int32_t item = 0; item < item_count(); ++item) {
      if (solution[item] != TABUSA_GAP) loads[solution[item]] += sizes[item][solution[item]];
    }
    return loads;
  }

  sdk::Cost cost_of(sdk::Solution solution) const {
    double sum = 0;
    for (std::int32_t item = 0; item < item_count(); ++item) sum += costs[item][solution[item]];
    return sum + flows.cost(solution);
  }

  sdk::Names items, bins;
  // By item and bin.
  Grid<double> costs, sizes;
  std::vector<double> capacities;
  Flows flows;

  // No cost, and no load, is further from 0 than these.
  double cost_limit = 0, load_limit = 0;
  // How far rounding can move a cost and a load; 0 where the numbers are whole.
  double cost_rounding = 0, load_rounding = 0;
  // The least that the flows can cost, and the least by which they make a swap dearer than its two
  // changes. The second is never above 0.
  double least_flow_cost = 0, least_swap_extra = 0;
  // Typical magnitudes: of a size, of a difference between an item's linear costs, and of what its
  // flows gain by a move. Sizes and costs that are meant to forbid something don't count.
  double mean_size = 0, usual_spread = 0, mean_pull = 0;

 private:
  // Whole numbers up to here add up exactly, with room for the sums of a few.
  static constexpr double exact_limit = 0x1p50;
  // The error that piles up between two full evaluations, as a share of the largest sum.
  static constexpr double drift = 0x1p-40;

  static bool is_whole(double number) { return number == std::floor(number); }
  static bool are_whole(std::span<const double> numbers) {
    return std::ranges::all_of(numbers, is_whole);
  }
  static double largest_in(std::span<const double> numbers) {
    const auto [least, most] = std::ranges::minmax(numbers);
    return std::max(-least, most);
  }

  static std::span<const sdk::Entry> signed_flows(std::span<sdk::Entry> entries, bool maximises) {
    for (sdk::Entry& flow : entries) flow.value *= maximises ? -1 : 1;
    return entries;
  }

  void measure_costs() {
    std::vector<double> spreads;
    for (std::int32_t item = 0; item < item_count(); ++item) {
      cost_limit += largest_in(costs[item]);
      const double spread = costs[item][item % bin_count()] - std::ranges::min(costs[item]);
      if (spread > 0) spreads.push_back(spread);
    }
    if (!spreads.empty()) usual_spread = ranked(spreads, spreads.size() / 4);
    const bool is_exact = measure_flows() && are_whole(costs.cells());
    cost_rounding = is_exact && cost_limit <= exact_limit ? 0 : drift * cost_limit;
  }

  // Returns whether flows and distances are whole numbers.
  bool measure_flows() {
    if (!flows.exist()) return true;
    const auto [nearest, furthest] = std::ranges::minmax(flows.distances().cells());
    double least_detour = 0, most_detour = 0, detours = 0;
    for (std::int32_t one = 0; one < bin_count(); ++one) {
      for (std::int32_t other = 0; other < one; ++other) {
        least_detour = std::min(least_detour, flows.detour(one, other));
        most_detour = std::max(most_detour, flows.detour(one, other));
        detours += std::abs(flows.detour(one, other));
      }
    }
    const double mean_distance = detours / bin_count() / std::max(bin_count() - 1, 1);
    bool is_exact = are_whole(flows.distances().cells());
    for (std::int32_t item = 0; item < item_count(); ++item) {
      for (const Link& link : flows.of(item)) {
        mean_pull += std::abs(link.out + link.in) * mean_distance / item_count();
        const double both = link.out + link.in;
        is_exact = is_exact && is_whole(link.out);
        cost_limit += std::abs(link.out) * std::max(-nearest, furthest);
        least_flow_cost += std::min(link.out * nearest, link.out * furthest);
        least_swap_extra = std::min({least_swap_extra, both * least_detour, both * most_detour});
      }
    }
    return is_exact;
  }

  void measure_sizes() {
    for (std::int32_t item = 0; item < item_count(); ++item) load_limit += largest_in(sizes[item]);
    const bool is_exact = are_whole(sizes.cells()) && are_whole(capacities);
    load_rounding = is_exact && load_limit <= exact_limit ? 0 : drift * load_limit;
    for (std::int32_t item = 0; item < item_count(); ++item) {
      double largest = 0;
      for (std::int32_t bin = 0; bin < bin_count(); ++bin) {
        if (fits(item, bin)) largest = std::max(largest, sizes[item][bin]);
      }
      mean_size += largest / item_count();
    }
    if (mean_size == 0) mean_size = 1;
  }
};

}  // namespace tabusa::allocation
