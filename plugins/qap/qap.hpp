#pragma once

#include <memory>

#include "qap/deltas.hpp"
#include "qap/kernels/kernel.hpp"
#include "qap/layout_problem.hpp"

namespace tabusa::qap {

class Qap final : public LayoutProblem {
 public:
  static constexpr auto name = "qap";
  static constexpr auto summary =
      "Quadratic assignment (Koopmans and Beckmann 1957), from a QAPLIB file or from spreadsheets";
  static constexpr std::array parameters{maximise_parameter,     fixed_parameter,
                                         forbidden_parameter,    sdk::metric_parameter,
                                         sdk::decimal_parameter, sdk::directed_parameter,
                                         sdk::column_parameter,  sdk::ratings_parameter};
  using Deltas = std::tuple<SwapDeltas, InsertDeltas, ReverseDeltas, RotateDeltas>;

  static std::int32_t recognise(sdk::Files files);
  Qap(sdk::Files files, const sdk::Setup& setup);

  sdk::Cost evaluate(sdk::Solution solution) const override { return kernel_->evaluate(solution); }
  sdk::Cost tolerance() const override { return kernel_->tolerance(); }
  sdk::CostCapping cost_capping() const override { return capping_; }
  sdk::Cost true_cost(sdk::Solution solution) const override;
  const char* simd() const { return kernel_->simd(); }
  std::int32_t distance(sdk::Solution one, sdk::Solution other) const {
    return kernel_->distance(one, other);
  }
  void complete(sdk::MutableSolution solution, sdk::Random& random,
                const sdk::Setup& caller) const {
    kernel_->complete(solution, random, caller);
  }
  void region(sdk::Solution solution, std::int32_t centre,
              std::span<std::int32_t> positions) const {
    kernel_->region(solution, centre, positions);
  }
  const Kernel& kernel() const { return *kernel_; }

 private:
  std::unique_ptr<Kernel> kernel_;
  sdk::CostCapping capping_;
  Objective uncapped_;
};

}  // namespace tabusa::qap
