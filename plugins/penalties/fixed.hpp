#pragma once

#include <tabusa/sdk/penalty.hpp>

namespace tabusa::penalties {

class Fixed {
 public:
  static constexpr auto name = "fixed";
  static constexpr auto summary = "Penalty weights that never change";
  static constexpr std::array parameters{
      sdk::real("weight",
                "What one unit of violation costs; unset, the problem's weights, or ones that make "
                "cost and violation count about equally")
          .above(0)
          .at_most(1e15)};

  explicit Fixed(const sdk::Setup& setup) : weight_(setup.real("weight")) {}

  void begin(const sdk::PenaltyState& /*state*/, std::span<double> weights) const {
    if (weight_ == 0) return;
    for (double& weight : weights) weight = weight_;
  }

  void adapt(const sdk::PenaltyState& /*state*/, std::span<double> /*weights*/) const {}

  static void checkpoint(sdk::StateArchive& /*state*/) {}

 private:
  // 0 if unset.
  double weight_;
};

}  // namespace tabusa::penalties
