#include "experiment/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>
#include <numeric>

namespace tabusa::experiment {
namespace {

// Promoting to long double would only slow the build.
using Precision = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

double chi_squared_tail(double statistic, double degrees_of_freedom) {
  const boost::math::chi_squared_distribution<double, Precision> distribution(degrees_of_freedom);
  return cdf(complement(distribution, statistic));
}

bool is_tie(double one, double other) {
  return std::abs(one - other) <= 1e-12 * std::max(std::abs(one), std::abs(other));
}

std::vector<std::size_t> ascending_order(std::span<const double> values) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return values[i]; });
  return order;
}

// The probability that the ranks add up to at most `sum` if each is included with probability 1/2.
// Tied ranks may be halves, so all are doubled to make them whole.
double exact_lower_tail(std::span<const double> ranks, double sum) {
  std::vector<double> chance(std::lround(2 * sum) + 1);
  chance[0] = 1;
  for (const double rank : ranks) {
    const auto doubled = static_cast<std::size_t>(std::lround(2 * rank));
    for (std::size_t total = chance.size(); total-- > 0;)
      chance[total] = (chance[total] + (total >= doubled ? chance[total - doubled] : 0)) / 2;
  }
  return std::accumulate(chance.begin(), chance.end(), 0.0);
}

double normal_lower_tail(std::span<const double> ranks, double sum) {
  const double expected = std::accumulate(ranks.begin(), ranks.end(), 0.0) / 2;
  const double variance = std::inner_product(ranks.begin(), ranks.end(), ranks.begin(), 0.0) / 4;
  return std::erfc((expected - sum - 0.5) / std::sqrt(2 * variance)) / 2;
}

}  // namespace

double mean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double standard_deviation(std::span<const double> values) {
  if (std::ranges::min(values) == std::ranges::max(values)) return 0;
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

double quantile(std::vector<double> values, double share) {
  std::ranges::sort(values);
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                   place - std::floor(place));
}

std::vector<double> ranks(std::span<const double> values) {
  const std::vector<std::size_t> order = ascending_order(values);
  std::vector<double> result(values.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    ++end;
    while (end < order.size() && is_tie(values[order[first]], values[order[end]])) ++end;
    for (std::size_t i = first; i < end; ++i)
      result[order[i]] = static_cast<double>(first + end + 1) / 2;
  }
  return result;
}

SignedRankTest signed_rank_test(std::span<const double> differences) {
  std::vector<double> sizes;
  for (const double difference : differences) {
    if (difference != 0) sizes.push_back(std::abs(difference));
  }
  const std::vector<double> rank = ranks(sizes);
  SignedRankTest test;
  for (const double difference : differences) {
    if (difference != 0)
      (difference > 0 ? test.positive_ranks : test.negative_ranks) += rank[test.pairs++];
  }
  const double smaller = std::min(test.positive_ranks, test.negative_ranks);
  const double tail = test.pairs <= most_exact_pairs ? exact_lower_tail(rank, smaller)
                                                     : normal_lower_tail(rank, smaller);
  test.p = std::min(1.0, 2 * tail);
  return test;
}

std::vector<double> holm(std::span<const double> p_values) {
  std::vector<double> adjusted(p_values.size());
  auto remaining = static_cast<double>(p_values.size());
  double highest = 0;
  for (const std::size_t i : ascending_order(p_values)) {
    highest = std::max(highest, std::min(1.0, p_values[i] * remaining--));
    adjusted[i] = highest;
  }
  return adjusted;
}

FriedmanTest friedman_test(std::span<const std::vector<double>> blocks) {
  const std::size_t methods = blocks.front().size();
  const double middle = static_cast<double>(methods + 1) / 2;
  std::vector<double> sums(methods);
  double within = 0;
  for (const std::vector<double>& block : blocks) {
    const std::vector<double> rank = ranks(block);
    for (std::size_t method = 0; method < methods; ++method) {
      sums[method] += rank[method];
      within += (rank[method] - middle) * (rank[method] - middle);
    }
  }
  FriedmanTest test;
  const auto count = static_cast<double>(blocks.size());
  double between = 0;
  for (const double sum : sums) {
    test.mean_ranks.push_back(sum / count);
    between += (sum - count * middle) * (sum - count * middle);
  }
  if (within == 0) return test;
  const auto degrees_of_freedom = static_cast<double>(methods - 1);
  test.statistic = degrees_of_freedom * between / within;
  test.p = chi_squared_tail(test.statistic, degrees_of_freedom);
  return test;
}

}  // namespace tabusa::experiment
