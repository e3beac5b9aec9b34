#include "qap/matching/operators.hpp"

#include <fmt/core.h>

#include <numeric>

#include "qap/matching/relaxation.hpp"

namespace tabusa::qap {
namespace {

// Scales the weights to a root mean square of 1, and returns the factor.
double normalise(std::vector<Arc>& arcs, double sign) {
  const double largest = spread_of(arcs).largest;
  if (largest == 0) return 1;
  double squares = 0;
  for (const Arc& arc : arcs) squares += (arc.value / largest) * (arc.value / largest);
  const double factor = 1 / (largest * std::sqrt(squares / static_cast<double>(arcs.size())));
  for (Arc& arc : arcs) arc.value *= sign * factor;
  return factor;
}

// The mean and the standard deviation off the diagonal, with the zeros.
std::pair<double, double> moments(std::span<const Arc> arcs, std::int32_t size) {
  const double count = static_cast<double>(size) * (size - 1);
  double sum = 0, squares = 0;
  for (const Arc& arc : arcs) {
    if (arc.row == arc.column) continue;
    sum += arc.value;
    squares += arc.value * arc.value;
  }
  const double mean = sum / count;
  return {mean, std::sqrt(std::max(squares / count - mean * mean, 0.0))};
}

// The network as two graphs to be matched, and the factor by which that has scaled its costs.
struct GraphPair {
  explicit GraphPair(const Network& network) : a(network.flows.arcs()) {
    // Only the product of the signs counts, and the convex part wants the two alike.
    const double sign = moments(a, network.size()).first < 0 ? -1 : 1;
    factor = normalise(a, sign);
    if (const auto* graph = std::get_if<Graph>(&network.distances)) {
      b = graph->arcs();
      factor *= normalise(b, -sign);
      return;
    }
    for (std::int32_t from = 0; from < network.size(); ++from) {
      for (std::int32_t to = 0; to < network.size(); ++to) {
        if (from != to) b.push_back({from, to, network.distance(from, to)});
      }
    }
    factor *= normalise(b, -sign);
    // Adding a constant to all distances changes no comparison of layouts.
    const auto [mean, deviation] = moments(a, network.size());
    const auto [own_mean, own_deviation] = moments(b, network.size());
    const double stretch = deviation > 1e-6 && own_deviation > 1e-6 ? deviation / own_deviation : 1;
    for (Arc& arc : b) arc.value = mean + stretch * (arc.value - own_mean);
    factor *= stretch;
  }

  std::vector<Arc> a, b;
  double factor = 1;
};

// A little noise breaks the ties between vertices that are alike.
void set_out(Relaxation& relaxation, const Network& network, double factor, sdk::Random& random) {
  const std::int32_t free_count = network.free_count;
  for (std::int32_t row = 0; row < free_count; ++row) {
    const std::span<float> weights = relaxation.weights(row).first(free_count);
    for (float& weight : weights) weight = 1 + 0.01F * static_cast<float>(random.unit());
    for (const std::int32_t location : network.bans.of(row)) weights[location] = 0;
    for (std::int32_t k = 0; k < network.linear.size(); ++k) {
      const double cost = std::clamp(factor * network.linear(row, k), -1e12, 1e12);
      if (weights[k] > 0) relaxation.linear(row)[k] = static_cast<float>(cost);
    }
  }
  for (std::int32_t pin = free_count; pin < network.size(); ++pin) relaxation.weights(pin)[pin] = 1;
  relaxation.balance();
}

}  // namespace

Relax::Relax(const sdk::Setup& setup)
    : setup_(setup), insight_(Insight::of(setup)), steps_(setup.integer("steps")) {
  const bool is_graph = std::holds_alternative<Graph>(insight_.network().distances);
  const std::int32_t limit = is_graph ? largest_size : largest_dense_relaxation;
  if (insight_.network().size() <= limit) return;
  throw sdk::BadInput(fmt::format(
      "it keeps a number for every pair, and so takes at most {} {}, not {}; try {} instead", limit,
      is_graph ? "vertices" : "locations", insight_.network().size(),
      is_graph ? "percolate" : "multilevel"));
}

void Relax::construct(sdk::MutableSolution solution, sdk::Turn& turn) const {
  std::iota(solution.begin(), solution.end(), 0);
  const auto should_stop = [&] { return setup_.should_stop(); };
  if (solution.size() < 2 || should_stop()) return;
  const Network& network = insight_.network();
  const GraphPair graphs(network);
  Relaxation relaxation(network.size(), graphs.a, graphs.b, setup_.simd_cap());
  set_out(relaxation, network, graphs.factor, turn.random);

  // The convex part finds the overall pairing, and bending it settles what that leaves open.
  constexpr double convex_share = 0.25, last_bend = 0.6;
  const auto steps = static_cast<double>(steps_);
  const auto rate = static_cast<float>(std::min(0.8 / std::sqrt(steps), 0.3));
  for (std::int64_t step = 1; step <= steps_; ++step) {
    const double progress = (static_cast<double>(step) / steps - convex_share) / (1 - convex_share);
    const auto bend = static_cast<float>(last_bend * std::max(progress, 0.0));
    if (!relaxation.step(bend, rate, should_stop)) break;
  }
  std::ranges::copy(relaxation.rounded(network.free_count, should_stop), solution.begin());
}

void Percolating::grow(std::vector<std::int32_t>& partners, sdk::Random& random) const {
  percolation().grow(partners, random, [&] { return should_stop(); });
}

void Percolating::regrow(sdk::MutableSolution solution, sdk::Random& random) const {
  constexpr int most_rounds = 8;
  std::vector<std::int32_t> partners(insight_.network().size());
  std::iota(partners.begin(), partners.end(), 0);
  std::ranges::copy(solution, partners.begin());
  sdk::Cost least = setup_.evaluate(solution);
  for (int round = 0; round < most_rounds && !should_stop(); ++round) {
    percolation().prune(partners);
    grow(partners, random);
    const sdk::Solution grown = std::span(partners).first(solution.size());
    const sdk::Cost cost = setup_.evaluate(grown);
    if (cost <= least) std::ranges::copy(grown, solution.begin());
    // A pairing that is catching on gains far more than this in a round.
    if (cost >= least - 0.01 * std::abs(least)) return;
    least = cost;
  }
}

void Percolate::construct(sdk::MutableSolution solution, sdk::Turn& turn) const {
  std::vector<std::int32_t> partners = percolation().seeds();
  grow(partners, turn.random);
  std::copy_n(partners.begin(), solution.size(), solution.begin());
  regrow(solution, turn.random);
}

}  // namespace tabusa::qap
