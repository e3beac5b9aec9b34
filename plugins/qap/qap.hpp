#pragma once

#include <tabusa/sdk/drawing.hpp>

#include "qap/kernel_problem.hpp"
#include "qap/layout_problem.hpp"

namespace tabusa::qap {

class Qap final : public LayoutProblem, public KernelProblem {
 public:
  static constexpr auto name = "qap";
  static constexpr auto summary =
      "Quadratic assignment (Koopmans and Beckmann 1957), from a QAPLIB file or from spreadsheets";
  static constexpr auto grid_parameter = sdk::text(
      "grid", "Sides such as 80x59 or 8x8x4, which stand for a file of locations on a grid");
  static constexpr std::array parameters{
      maximise_parameter,      fixed_parameter,       forbidden_parameter,
      grid_parameter,          sdk::metric_parameter, sdk::decimal_parameter,
      sdk::directed_parameter, sdk::column_parameter, sdk::ratings_parameter};

  static std::int32_t recognise(sdk::Files files);
  Qap(sdk::Files files, const sdk::Setup& setup);

  sdk::Cost evaluate(sdk::Solution solution) const override { return kernel().evaluate(solution); }
  sdk::Cost tolerance() const override { return kernel().tolerance(); }
  sdk::CostCapping cost_capping() const override { return capping_; }
  sdk::Cost true_cost(sdk::Solution solution) const override;
  void draw_solution(sdk::Solution solution, const sdk::Canvas& canvas) const;

 private:
  sdk::CostCapping capping_;
  // The true costs come from the first if the instance is sparse, and else from the second.
  const SparseKernel* sparse_ = nullptr;
  Objective uncapped_;
};

}  // namespace tabusa::qap
