#pragma once

#include <tabusa/abi/ext/batch.h>

#include <algorithm>

#include "stages/search/pricer.hpp"

namespace tabusa {

// Makes each move on a copy, and has the problem evaluate the copies in one call.
class BatchPricer final : public Pricer {
 public:
  BatchPricer(const Pricing& pricing, const tabusa_batch_pricing& table)
      : Pricer(pricing.current), pricing_(pricing), table_(table), after_(current().appraisal) {
    if (table.evaluate == nullptr) problem().binding().blame("offers batches without `evaluate`");
  }

  void foresee(const Move& move, Cost /*delta*/, Appraisal& appraisal) override {
    make_on_copy(move);
    appraisal.measure(problem(), copy_);
  }

  void deltas(std::span<const Move> moves, Cost* deltas) override {
    if (moves.empty()) return;
    if (pricing_.stop.due()) throw Stopped();
    solutions_.clear();
    for (const Move& move : moves) {
      make_on_copy(move);
      solutions_.insert(solutions_.end(), copy_.begin(), copy_.end());
    }
    const Binding& binding = problem().binding();
    binding.check(
        table_.evaluate(problem().view().instance, solutions_.data(), moves.size(), deltas));
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (!std::isfinite(deltas[i])) binding.blame("gave a cost that is not finite in a batch");
      after_.cost = deltas[i];
      if (!after_.violations.empty()) {
        const auto solution = std::span(solutions_).subspan(i * copy_.size(), copy_.size());
        problem().constraints().measure(solution, after_.violations);
      }
      deltas[i] = after_.penalised(current().weights) - current().penalised;
    }
  }

  Accepted first_acceptable(std::span<const Move> moves, const Cost* highest) override {
    deltas_.resize(moves.size());
    deltas(moves, deltas_.data());
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (current().penalised + deltas_[i] <= highest[i]) return {i, deltas_[i]};
    }
    return {moves.size(), 0};
  }

 private:
  const Problem& problem() const { return pricing_.problem; }

  void make_on_copy(const Move& move) {
    copy_ = current().solution;
    pricing_.neighbourhood.call(&tabusa_neighbourhood::apply, copy_.data(), &move);
  }

  Pricing pricing_;
  tabusa_batch_pricing table_;
  Solution copy_;
  std::vector<std::int32_t> solutions_;
  std::vector<Cost> deltas_;
  Appraisal after_;
};

}  // namespace tabusa
