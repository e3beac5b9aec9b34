#pragma once

#include <fmt/core.h>

#include <bit>
#include <cmath>

#include "stages/search/walk.hpp"

namespace tabusa {

// Lets a penalty rule adapt the weights of a search under constraints; see abi/penalty.h.
class PenaltyWeights {
 public:
  // If the rule is unset, the first weights stay.
  PenaltyWeights(const Setting& rule, Surroundings surroundings, Walk& walk)
      : walk_(walk), exact_(walk.current().weights), rounded_(exact_) {
    if (rule.is_set && walk.is_constrained()) rule_.emplace(rule, surroundings);
  }

  void begin(std::uint64_t seed) {
    if (const auto given = walk_.problem().constraints().first_weights(); !given.empty()) {
      std::ranges::copy(given, exact_.begin());
    } else {
      std::ranges::fill(exact_, walk_.sample_weight(seed));
    }
    met_feasible_ = ever_feasible_ = walk_.score().is_feasible();
    ask(&tabusa_penalty::begin, false);
  }

  void note_feasible() { met_feasible_ = ever_feasible_ = true; }

  // Lets the rule update the weights, and returns whether any has changed.
  bool adapt(bool is_stuck) {
    const bool has_changed = ask(&tabusa_penalty::adapt, is_stuck);
    met_feasible_ = walk_.score().is_feasible();
    return has_changed;
  }

  // Only after `begin`.
  void transfer(Archive& archive) {
    archive(exact_, met_feasible_, ever_feasible_);
    if (!rule_) return;
    if (archive.restores()) {
      const tabusa_penalty_state now = state(false);
      std::vector<double> unused = exact_;
      rule_->call(&tabusa_penalty::begin, &now, unused.data());
    }
    rule_->transfer(archive);
  }

 private:
  // To 16 significant bits.
  static double rounded(double weight) {
    constexpr std::uint64_t unit = std::uint64_t{1} << (53 - 16);
    return std::bit_cast<double>((std::bit_cast<std::uint64_t>(weight) + unit / 2) & ~(unit - 1));
  }

  tabusa_penalty_state state(bool is_stuck) const {
    return {sizeof(tabusa_penalty_state),
            exact_.size(),
            walk_.current().appraisal.violations.data(),
            met_feasible_ ? 1 : 0,
            ever_feasible_ ? 1 : 0,
            is_stuck ? 1 : 0};
  }

  bool ask(decltype(tabusa_penalty::adapt) tabusa_penalty::*function, bool is_stuck) {
    if (rule_) {
      const tabusa_penalty_state now = state(is_stuck);
      rule_->call(function, &now, exact_.data());
      for (const double weight : exact_) {
        if (weight > 0 && weight < 1e300) continue;
        rule_->binding().blame(
            fmt::format("gave the weight {}; weights must be finite and above 0", weight));
      }
    }
    std::ranges::transform(exact_, rounded_.begin(), rounded);
    if (rounded_ == walk_.current().weights) return false;
    walk_.set_weights(rounded_);
    return true;
  }

  Walk& walk_;
  std::optional<Object<tabusa_penalty>> rule_;
  // The weights as the rule computes them, and rounded as the search uses them.
  std::vector<double> exact_, rounded_;
  bool met_feasible_ = false, ever_feasible_ = false;
};

}  // namespace tabusa
