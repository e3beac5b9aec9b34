// Building a solution in parts; see abi/ext/parts.h.
#pragma once

#include <tabusa/sdk/random.hpp>

#include "allocation/prices.hpp"

namespace tabusa::allocation {

// Fills the gaps of a solution one at a time, each with the cheapest bin that has room.
class Greedy {
 public:
  Greedy(const Model& model, const Prices& prices, sdk::MutableSolution solution)
      : model_(model),
        prices_(prices),
        solution_(solution),
        loads_(model.loads_of(solution)),
        costs_(model.bin_count()) {}

  std::span<const double> loads() const { return loads_; }

  void put(std::int32_t item, std::int32_t bin) {
    solution_[item] = bin;
    loads_[bin] += model_.sizes[item][bin];
  }

  // If no bin has room, the item goes where it adds least to the excess. Ties are broken at random.
  void place(std::int32_t item, sdk::Random& random, bool heeds_flows = true) {
    const std::int32_t bins = model_.bin_count();
    for (std::int32_t bin = 0; bin < bins; ++bin) costs_[bin] = prices_.priced_cost(item, bin);
    for (const Link& link : heeds_flows ? model_.flows.of(item) : std::span<const Link>()) {
      for (std::int32_t bin = 0; bin < bins && solution_[link.other] != TABUSA_GAP; ++bin)
        costs_[bin] += model_.flows.cost_of(link, bin, solution_[link.other]);
    }
    const auto rank = [&](std::int32_t bin) {
      const double load = loads_[bin];
      return std::pair(model_.excess(bin, load + model_.sizes[item][bin]), costs_[bin]);
    };
    const std::int32_t first = random.below(bins);
    std::int32_t best = first;
    for (std::int32_t step = 1; step < bins; ++step) {
      const std::int32_t bin = first + step - (first + step >= bins ? bins : 0);
      if (rank(bin) < rank(best)) best = bin;
    }
    put(item, best);
  }

  // Large items tend to come first. Those that are linked to a placed one follow it, breadth
  // first, so that they find room beside it.
  void complete(sdk::Random& random, const sdk::Setup& caller) {
    std::vector<std::pair<double, std::int32_t>> gaps;
    for (std::int32_t item = 0; item < model_.item_count(); ++item) {
      if (solution_[item] != TABUSA_GAP) continue;
      gaps.emplace_back(-std::ranges::min(model_.sizes[item]) * (0.5 + random.unit()), item);
    }
    std::ranges::sort(gaps);
    std::vector<bool> is_queued(solution_.size());
    std::vector<std::int32_t> queue;
    const auto enqueue = [&](std::int32_t item) {
      if (solution_[item] != TABUSA_GAP || is_queued[item]) return;
      is_queued[item] = true;
      queue.push_back(item);
    };
    bool hurries = false;
    std::size_t next = 0;
    for (const auto& gap : gaps) {
      for (enqueue(gap.second); next < queue.size(); ++next) {
        hurries = hurries || (next % 64 == 63 && caller.should_stop());
        place(queue[next], random, !hurries);
        for (const Link& link : model_.flows.of(queue[next])) enqueue(link.other);
      }
    }
  }

 private:
  const Model& model_;
  const Prices& prices_;
  sdk::MutableSolution solution_;
  std::vector<double> loads_, costs_;
};

// The centre's own bin, and then the bins that are nearest to that or, without flows, that suit the
// centre best.
inline std::vector<std::int32_t> bins_around(const Model& model, const Prices& prices,
                                             std::int32_t centre, std::int32_t own_bin) {
  std::vector<std::int32_t> bins(model.bin_count());
  std::iota(bins.begin(), bins.end(), 0);
  std::ranges::sort(bins, {}, [&](std::int32_t bin) {
    const double distance =
        model.flows.exist() ? model.flows.detour(own_bin, bin) : prices.priced_cost(centre, bin);
    return std::tuple(bin != own_bin, distance, bin);
  });
  return bins;
}

// The items of the bins around the centre, bin by bin.
inline void find_region(const Model& model, const Prices& prices, sdk::Solution solution,
                        std::int32_t centre, std::span<std::int32_t> region) {
  std::vector<std::int32_t> starts(model.bin_count());
  for (const std::int32_t bin : solution) ++starts[bin];
  std::int32_t taken = 0;
  for (const std::int32_t bin : bins_around(model, prices, centre, solution[centre]))
    taken += std::exchange(starts[bin], taken);
  for (std::int32_t step = 0; step < model.item_count(); ++step) {
    const std::int32_t item = (centre + step) % model.item_count();
    const std::int32_t place = starts[solution[item]]++;
    if (place < std::ssize(region)) region[place] = item;
  }
}

}  // namespace tabusa::allocation
