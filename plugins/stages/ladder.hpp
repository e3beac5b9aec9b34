#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <tabusa/sdk/checkpoint.hpp>
#include <vector>

namespace tabusa::methods {

// The temperatures of parallel tempering, called rungs, hottest first. The two ends are fixed, and
// the rest start in geometric progression. The gap between two rungs widens if their exchanges
// succeed more often than others', until all rates are equal (Vousden, Farr and Mandel 2016). The
// corrections decay, so that each rung settles at one temperature.
class Ladder {
 public:
  explicit Ladder(std::size_t rungs)
      : temperatures_(rungs), widths_(rungs - 1), rates_(rungs - 1), tries_(rungs - 1) {}

  void begin(double hottest, double coldest) {
    hottest_ = hottest;
    span_ = std::log(coldest / hottest);
    std::ranges::fill(widths_, 1.0);
    std::ranges::fill(rates_, 0.0);
    std::ranges::fill(tries_, 0.0);
    place_rungs();
  }

  std::span<const double> temperatures() const { return temperatures_; }
  // For each gap, the mean chance of an exchange, over about its last thousand tries.
  std::span<const double> rates() const { return rates_; }

  // An exchange across the gap below this rung was tried, with this chance of success.
  void note(std::size_t gap, double chance) {
    tries_[gap] += 1;
    rates_[gap] += (chance - rates_[gap]) / std::min(tries_[gap], 1000.0);
    const double mean =
        std::accumulate(rates_.begin(), rates_.end(), 0.0) / static_cast<double>(rates_.size());
    const double gain = 0.05 / (1 + tries_[gap] / 100);
    widths_[gap] = std::clamp(widths_[gap] * std::exp(gain * (chance - mean)), 0.05, 20.0);
  }

  // Moves the temperatures to where the gaps' widths now put them.
  void place_rungs() {
    const double whole = std::accumulate(widths_.begin(), widths_.end(), 0.0);
    double above = 0;
    temperatures_[0] = hottest_;
    for (std::size_t gap = 0; gap < widths_.size(); ++gap) {
      above += widths_[gap];
      temperatures_[gap + 1] = hottest_ * std::exp(span_ * above / whole);
    }
  }

  void checkpoint(sdk::StateArchive& state) {
    state(hottest_, span_, temperatures_, widths_, rates_, tries_);
  }

 private:
  double hottest_ = 0;
  // ln(coldest / hottest). The gaps divide this range in proportion to their widths.
  double span_ = 0;
  std::vector<double> temperatures_, widths_, rates_, tries_;
};

}  // namespace tabusa::methods
