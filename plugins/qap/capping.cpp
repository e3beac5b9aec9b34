#include "qap/capping.hpp"

#include <tuple>
#include <utility>

#include "qap/huge_values.hpp"

namespace tabusa::qap {
namespace {

// Tells whether penalties can cancel each other, and so hide in an ordinary cost.
struct Signs {
  bool positive = false, negative = false;

  void add(const Spread& values) {
    positive |= values.positive;
    negative |= values.negative;
  }
  void add_products(const Spread& one, const Spread& other) {
    positive |= (one.positive && other.positive) || (one.negative && other.negative);
    negative |= (one.positive && other.negative) || (one.negative && other.positive);
  }
  bool are_mixed() const { return positive && negative; }
};

// The least factor with which a huge entry must still make a penalty. Real factors are told apart
// only so finely, because larger penalties would cost the ordinary sums their precision.
double least_factor(const Spread& factors, bool whole) {
  return whole || factors.largest == 0 ? 1 : factors.largest / 256;
}

sdk::CostCapping cap_huge_entries(Objective& objective) {
  const auto size = static_cast<std::size_t>(objective.flow.size());
  // A few stray small entries must not make all the others huge. Linear costs may all be.
  HugeValues flow(objective.flow.entries(), size / 2 + 1);
  HugeValues distance(objective.distance.entries(), size / 2 + 1);
  HugeValues linear(objective.linear.entries(), 0);
  const bool whole = flow.are_whole() && distance.are_whole() && linear.are_whole();
  double penalty = 0;
  do {
    penalty = penalty_above(product_bound(flow.ordinary(), distance.ordinary()) +
                            static_cast<double>(size) * linear.ordinary().largest);
  } while (!flow.aim_at(penalty / least_factor(distance.ordinary(), whole)) ||
           !distance.aim_at(penalty / least_factor(flow.ordinary(), whole)) ||
           !linear.aim_at(penalty * linear.headroom()));
  if (!flow.any() && !distance.any() && !linear.any()) return {};

  for (double& entry : objective.flow.entries()) entry = flow.capped(entry, whole);
  for (double& entry : objective.distance.entries()) entry = distance.capped(entry, whole);
  for (double& entry : objective.linear.entries()) entry = linear.capped(entry, whole);

  Signs signs;
  signs.add(linear.huge());
  signs.add_products(flow.huge(), distance.ordinary());
  signs.add_products(flow.ordinary(), distance.huge());
  signs.add_products(flow.huge(), distance.huge());
  const auto always_shows = [&](const HugeValues& values, const HugeValues& factors) {
    return !values.any() || factors.ordinary().least >= least_factor(factors.ordinary(), whole);
  };
  return {penalty / 2,
          !signs.are_mixed() && always_shows(flow, distance) && always_shows(distance, flow)};
}

auto key_of(const Term& term) {
  return std::tuple(term.one.facility, term.other.facility, term.one.location, term.other.location);
}

// The largest size of a cost made of the terms up to this size: each pair of facilities takes its
// dearest locations. The terms are sorted by their keys.
double bound_of(std::span<const Term> terms, double largest) {
  double bound = 0, dearest = 0, at_locations = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Term &term = terms[i], &last = terms[i > 0 ? i - 1 : 0];
    if (key_of(term) != key_of(last)) at_locations = 0;
    if (term.one.facility != last.one.facility || term.other.facility != last.other.facility)
      bound += std::exchange(dearest, 0);
    if (std::abs(term.cost) <= largest) at_locations += std::abs(term.cost);
    dearest = std::max(dearest, at_locations);
  }
  return bound + dearest;
}

// The result has the lower limit for ordinary costs if huge ones have been capped too.
template <class Penalise>
sdk::CostCapping penalise_bans(sdk::CostCapping capping, double bound, std::int32_t size,
                               const Bans& bans, Penalise penalise) {
  const double penalty = penalty_above(bound);
  for (std::int32_t facility = 0; facility < size; ++facility) {
    for (std::int32_t location = 0; location < size; ++location) {
      if (bans.has(facility, location)) penalise(facility, location, penalty);
    }
  }
  return capping.ordinary_below > 0 ? capping : sdk::CostCapping{penalty / 2};
}

}  // namespace

bool may_need_capping(const CostRange& range, const Bans& bans) {
  return !bans.empty() || (!range.is_exact() && HugeValues::are_possible(range.terms.largest));
}

sdk::CostCapping cap_costs(Objective& objective, const Bans& bans) {
  const sdk::CostCapping capping = cap_huge_entries(objective);
  if (bans.empty()) return capping;
  const std::int32_t size = objective.flow.size();
  if (objective.linear.empty()) objective.linear = Matrix(size);
  return penalise_bans(capping, cost_range(objective).bound, size, bans,
                       [&](std::int32_t facility, std::int32_t location, double penalty) {
                         objective.linear(facility, location) += penalty;
                       });
}

sdk::CostCapping cap_costs(std::vector<Term>& terms, std::int32_t size, const Bans& bans) {
  std::ranges::stable_sort(terms, {}, key_of);
  std::vector<double> costs(terms.size());
  std::ranges::transform(terms, costs.begin(), &Term::cost);
  HugeValues values(costs, 0);
  double penalty = 0;
  do {
    penalty = penalty_above(bound_of(terms, values.ordinary().largest));
  } while (!values.aim_at(penalty * values.headroom()));

  for (Term& term : terms) term.cost = values.capped(term.cost, values.are_whole());
  sdk::CostCapping capping;
  if (values.any()) capping = {penalty / 2, !values.huge().positive || !values.huge().negative};
  if (bans.empty()) return capping;
  return penalise_bans(capping, bound_of(terms, sdk::infinity), size, bans,
                       [&](std::int32_t facility, std::int32_t location, double cost) {
                         const Assignment barred{static_cast<std::int16_t>(facility),
                                                 static_cast<std::int16_t>(location)};
                         terms.push_back({barred, barred, cost});
                       });
}

}  // namespace tabusa::qap
