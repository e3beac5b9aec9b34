#pragma once

#include <cmath>
#include <numeric>
#include <span>

#include "engine/stage.hpp"

namespace tabusa {

// What a solution costs, and how much it violates each group of constraints that a search weighs.
struct Appraisal {
  Cost cost = infinity;
  std::vector<double> violations = {};

  Score score() const { return {cost, std::accumulate(violations.begin(), violations.end(), 0.0)}; }
  Cost penalised(std::span<const double> weights) const {
    return std::inner_product(violations.begin(), violations.end(), weights.begin(), cost);
  }

  // By a full evaluation.
  void measure(const Problem& problem, const Solution& solution) {
    cost = problem.evaluate(solution);
    if (!violations.empty()) problem.constraints().measure(solution, violations);
  }

  void transfer(Archive& archive) { archive(cost, violations); }
};

// A search's current solution and its costs. Without constraints there are no weights, and
// `penalised` is the cost.
struct SearchPoint {
  explicit SearchPoint(const Problem& problem)
      : solution(problem.size()),
        appraisal{infinity, std::vector<double>(problem.constraints().weight_count())},
        weights(problem.constraints().weight_count(), 1) {}

  void reprice() { penalised = appraisal.penalised(weights); }
  // Penalised costs that differ by no more than this count as equal. Weights are fractional, so a
  // penalised cost has rounding errors even if the problem's costs are whole numbers.
  Cost tolerance(const Problem& problem) const {
    const Cost rounding =
        weights.empty() || penalised == infinity ? 0 : 0x1p-50 * std::abs(penalised);
    return problem.tolerance() * std::accumulate(weights.begin(), weights.end(), 1.0) + rounding;
  }

  void transfer(Archive& archive) { archive(solution, appraisal, weights, penalised); }

  Solution solution;
  Appraisal appraisal;
  std::vector<double> weights;
  Cost penalised = infinity;
};

}  // namespace tabusa
