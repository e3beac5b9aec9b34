// Descriptive statistics, and the rank tests that Demšar (2006) recommends for comparing methods.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace tabusa::experiment {

// These three need at least one value.
double mean(std::span<const double> values);
// That of a sample; 0 for a single value.
double standard_deviation(std::span<const double> values);
// Interpolates between neighbours, as R and NumPy do.
double quantile(std::vector<double> values, double share);

// From 1 for the lowest. Values that differ by no more than rounding share their mean rank.
std::vector<double> ranks(std::span<const double> values);

struct SignedRankTest {
  // The differences that are not zero; the others are dropped.
  std::size_t pairs = 0;
  double positive_ranks = 0, negative_ranks = 0;
  // Two-sided.
  double p = 1;
};

// Wilcoxon's test. It is exact, ties included, up to this many pairs; beyond, it is the normal
// approximation with corrections for ties and continuity.
inline constexpr std::size_t most_exact_pairs = 200;
SignedRankTest signed_rank_test(std::span<const double> differences);

// Holm's adjustment of p-values that are judged together, in the order given.
std::vector<double> holm(std::span<const double> p_values);

struct FriedmanTest {
  std::vector<double> mean_ranks;
  // Corrected for ties, and compared with the chi-squared distribution.
  double statistic = 0;
  double p = 1;
};

// Each block has one value for each method. There must be a block.
FriedmanTest friedman_test(std::span<const std::vector<double>> blocks);

}  // namespace tabusa::experiment
