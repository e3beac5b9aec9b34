#include "qap/cost_range.hpp"

#include <numeric>
#include <vector>

namespace tabusa::qap {
namespace {

constexpr double exact_limit = 0x1p53;
// Leaves room for the sums and squares of costs that searches and statistics take.
constexpr double real_limit = 1e150;

std::vector<double> sorted_sizes(const Matrix& matrix) {
  std::vector<double> sizes;
  for (const double value : matrix.entries()) {
    if (value != 0) sizes.push_back(std::abs(value));
  }
  std::ranges::sort(sizes, std::greater());
  return sizes;
}

// No pairing of the entries costs more than that of the largest with the largest.
double sorted_product(const Matrix& one, const Matrix& other) {
  std::vector<double> left = sorted_sizes(one);
  const std::vector<double> right = sorted_sizes(other);
  left.resize(std::min(left.size(), right.size()));
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

double sum_of_row_maxima(const Matrix& matrix) {
  const auto size = static_cast<std::size_t>(matrix.size());
  double sum = 0;
  for (std::size_t row = 0; row < size; ++row) {
    sum += spread_of(matrix.entries().subspan(row * size, size)).largest;
  }
  return sum;
}

// With both signs, two costs can lie twice the bound apart.
double reach_of(const Spread& terms, double bound) {
  return std::max(terms.largest, terms.positive && terms.negative ? 2 * bound : bound);
}

}  // namespace

Spread spread_of(std::span<const double> values) {
  Spread spread;
  for (const double value : values) spread.add(value);
  return spread;
}

bool CostRange::is_exact() const { return terms.whole && reach_of(terms, bound) < exact_limit; }

void CostRange::check_overflow(const Source& source) const {
  if (std::isfinite(bound) && reach_of(terms, bound) <= real_limit) return;
  source.fail(0, "the values or costs could pass {}, and overflow; use larger units", real_limit);
}

void CostRange::check(const Source& source) const {
  check_overflow(source);
  if (terms.whole && !is_exact()) {
    source.fail(0,
                "the values, costs or changes in cost could reach {:.3g}, but whole numbers are "
                "exact only below 2^53 (9.007e+15); use larger units",
                reach_of(terms, bound));
  }
}

CostRange cost_range(const Objective& objective) {
  const Spread flow = spread_of(objective.flow.entries());
  const Spread distance = spread_of(objective.distance.entries());
  Spread terms = spread_of(objective.linear.entries());
  terms.add(objective.constant);
  terms.largest = std::max({terms.largest, flow.largest, distance.largest});
  terms.positive |= (flow.positive && distance.positive) || (flow.negative && distance.negative);
  terms.negative |= (flow.positive && distance.negative) || (flow.negative && distance.positive);
  terms.whole &= flow.whole && distance.whole;

  const double linear = std::abs(objective.constant) + sum_of_row_maxima(objective.linear);
  double bound = linear + product_bound(flow, distance);
  // Sorting is slow, and pointless where the average pairing already costs too much.
  const auto pairs = static_cast<double>(objective.flow.entries().size());
  if (terms.whole && reach_of(terms, bound) >= exact_limit &&
      flow.total * distance.total < exact_limit * pairs) {
    bound = linear + sorted_product(objective.flow, objective.distance);
  }
  return {terms, bound};
}

}  // namespace tabusa::qap
