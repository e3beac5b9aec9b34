#include "qap/sparse/sparse_kernel.hpp"

#include <tabusa/abi/ext/parts.h>

#include <algorithm>
#include <numeric>

#include "common/simd.hpp"
#include "qap/huge_values.hpp"
#include "qap/sparse/pricing.hpp"

namespace tabusa::qap {
namespace {

std::int64_t best_target(std::string_view simd_cap) {
  const std::int64_t allowed = simd::allowed_targets(simd_cap);
  return allowed & -allowed;
}

std::int32_t location_in(sdk::Solution solution, std::int32_t facility) {
  return facility < std::ssize(solution) ? solution[facility] : facility;
}

template <class Pricing>
void put_all(Pricing& pricing, const Network& network, sdk::Solution solution) {
  for (std::int32_t facility = 0; facility < network.size(); ++facility)
    pricing.put(facility, location_in(solution, facility));
}

template <class Pricing>
class SparseTracker final : public SwapTracker {
 public:
  SparseTracker(const Network& network, double penalty, Pricing pricing, const sdk::Setup& setup)
      : network_(network), penalty_(penalty), pricing_(std::move(pricing)), setup_(setup) {}

  void reset(sdk::Solution solution, bool /*afresh*/) override {
    put_all(pricing_, network_, solution);
  }

  void moved(sdk::Solution solution, const sdk::Move& move) override {
    pricing_.put(move.a, solution[move.a]);
    pricing_.put(move.b, solution[move.b]);
  }

  void deltas(sdk::Solution solution, std::span<const sdk::Move> moves,
              std::span<sdk::Cost> deltas) override {
    for (std::size_t k = 0; k < moves.size(); ++k) deltas[k] = delta(solution, moves[k]);
  }

  sdk::Accepted first_acceptable(sdk::Solution solution, const sdk::Proposals& proposals) override {
    return proposals.first_acceptable([&](const sdk::Move& move) { return delta(solution, move); });
  }

  void shortlist(sdk::Solution solution, sdk::Shortlist& list) override {
    for (std::int32_t a = 0; a < network_.free_count; ++a) {
      setup_.stop_if_asked();
      for (std::int32_t b = a + 1; b < network_.free_count; ++b) {
        const sdk::Move move = sdk::make_move(a, b);
        list.offer(move, delta(solution, move));
      }
    }
  }

  void checkpoint(sdk::StateArchive& /*state*/) override {}

 private:
  sdk::Cost delta(sdk::Solution solution, const sdk::Move& move) {
    const double change = pricing_.delta(move.a, move.b);
    if (penalty_ == 0) return change;
    const auto barred = [&](std::int32_t facility, std::int32_t holder) {
      return network_.bans.has(facility, solution[holder]) ? 1 : 0;
    };
    return change + penalty_ * (barred(move.a, move.b) + barred(move.b, move.a) -
                                barred(move.a, move.a) - barred(move.b, move.b));
  }

  const Network& network_;
  double penalty_;
  Pricing pricing_;
  sdk::Setup setup_;
};

}  // namespace

SparseKernel::SparseKernel(std::shared_ptr<const Network> network, const CostRange& range,
                           std::string_view simd_cap)
    : network_(std::move(network)),
      penalty_(network_->bans.empty() ? 0 : penalty_above(range.bound / 8)),
      simd_(simd::name(best_target(simd_cap))),
      dense_([this, cap = std::string(simd_cap)] { return make_kernel(objective(), cap); }) {
  if (const auto* points = std::get_if<Points>(&network_->distances))
    is_flat_ = points->extent()[2] == 0;
  if (range.terms.whole) return;
  // The first term covers the drift of a running cost, and the second the dense kernel's tables.
  const double largest_cost = range.bound + penalty_;
  tolerance_ = largest_cost * 1e-11;
  if (fits_dense()) tolerance_ += largest_cost * 1e-12 * network_->size();
}

sdk::Cost SparseKernel::true_cost(sdk::Solution solution) const {
  return with_pricing(*network_, is_flat_, [&](auto pricing) {
    put_all(pricing, *network_, solution);
    return pricing.cost();
  });
}

sdk::Cost SparseKernel::evaluate(sdk::Solution solution) const {
  double cost = true_cost(solution);
  for (std::int32_t facility = 0; penalty_ > 0 && facility < network_->free_count; ++facility)
    cost += network_->bans.has(facility, solution[facility]) ? penalty_ : 0;
  return cost;
}

sdk::Cost SparseKernel::difference(sdk::Solution before, sdk::Solution after,
                                   std::span<const std::int32_t> positions) const {
  const Graph& flows = network_->flows;
  const auto load = [&](sdk::Solution solution, std::int32_t facility) {
    const std::int32_t here = solution[facility];
    double sum = flows.loop(facility) * network_->distance(here, here) +
                 (network_->bans.has(facility, here) ? penalty_ : 0);
    for (std::int32_t k = 0; k < flows.degree(facility); ++k) {
      const std::int32_t other = flows.neighbours(facility)[k];
      // A pair in which both have moved is counted from its higher end.
      if (other > facility && location_in(before, other) != location_in(after, other)) continue;
      const std::int32_t there = location_in(solution, other);
      const double weight = flows.weights(facility)[k];
      const double skew = flows.is_symmetric() ? 0 : flows.skews(facility)[k];
      sum += (weight + skew) * network_->distance(here, there) +
             (weight - skew) * network_->distance(there, here);
    }
    return sum;
  };
  double sum = 0;
  for (const std::int32_t facility : positions) {
    if (before[facility] != after[facility]) sum += load(after, facility) - load(before, facility);
  }
  return sum;
}

// Facilities without flows or bans are all alike.
std::int32_t SparseKernel::distance(sdk::Solution one, sdk::Solution other) const {
  const Graph& flows = network_->flows;
  std::int32_t count = 0;
  for (std::int32_t facility = 0; facility < network_->free_count; ++facility) {
    const bool matters = flows.degree(facility) > 0 || flows.loop(facility) != 0 ||
                         !network_->bans.of(facility).empty();
    count += matters && one[facility] != other[facility] ? 1 : 0;
  }
  return count;
}

// Past the dense kernel's size, the gaps are filled at random.
void SparseKernel::complete(sdk::MutableSolution solution, sdk::Random& random,
                            const sdk::Setup& caller) const {
  if (fits_dense()) return dense_.get().complete(solution, random, caller);
  std::vector<std::int32_t> vacant(solution.size());
  std::iota(vacant.begin(), vacant.end(), 0);
  for (const std::int32_t location : solution) {
    if (location != TABUSA_GAP) vacant[location] = TABUSA_GAP;
  }
  std::erase(vacant, TABUSA_GAP);
  random.shuffle(vacant);
  auto next = vacant.begin();
  for (std::int32_t& location : solution) {
    if (location == TABUSA_GAP) location = *next++;
  }
}

// Past the dense kernel's size, a region spreads along the flows.
void SparseKernel::region(sdk::Solution solution, std::int32_t centre,
                          std::span<std::int32_t> positions) const {
  if (fits_dense()) return dense_.get().region(solution, centre, positions);
  const std::vector<std::int32_t> order =
      network_->flows.breadth_first(network_->free_count, centre, positions.size());
  std::ranges::copy(order, positions.begin());
}

std::unique_ptr<SwapTracker> SparseKernel::track_swaps(const sdk::Tracking& tracking) const {
  const bool is_small_table =
      std::holds_alternative<Matrix>(network_->distances) && network_->size() <= largest_bred;
  if (tracking.scans ? fits_dense() : is_small_table) return dense_.get().track_swaps(tracking);
  return with_pricing(*network_, is_flat_, [&](auto pricing) -> std::unique_ptr<SwapTracker> {
    return std::make_unique<SparseTracker<decltype(pricing)>>(*network_, penalty_,
                                                              std::move(pricing), tracking.setup);
  });
}

Objective SparseKernel::objective() const {
  const std::int32_t size = network_->free_count;
  Objective result{Matrix(size), Matrix(size), {}};
  const auto* graph = std::get_if<Graph>(&network_->distances);
  if (graph != nullptr) {
    for (const auto& [from, to, distance] : graph->arcs()) {
      if (from < size && to < size) result.distance(from, to) = distance;
    }
  }
  for (std::int32_t from = 0; graph == nullptr && from < size; ++from) {
    for (std::int32_t to = 0; to < size; ++to)
      result.distance(from, to) = network_->distance(from, to);
  }

  if (size < network_->size() || penalty_ > 0) result.linear = Matrix(size);
  const bool is_symmetric = graph == nullptr || graph->is_symmetric();
  for (auto [from, to, flow] : network_->flows.arcs()) {
    // Where it makes no difference both ways go into one triangle, so that halves add up.
    if (is_symmetric && from > to) std::swap(from, to);
    if (from < size && to < size) {
      result.flow(from, to) += flow;
    } else if (from < size || to < size) {
      for (std::int32_t k = 0; k < size; ++k) {
        result.linear(std::min(from, to), k) +=
            flow * (from < size ? network_->distance(k, to) : network_->distance(from, k));
      }
    }
  }
  for (std::int32_t facility = 0; facility < size; ++facility) {
    for (const std::int32_t location : network_->bans.of(facility))
      result.linear(facility, location) += penalty_;
  }
  return result;
}

}  // namespace tabusa::qap
