#pragma once

#include <tabusa/sdk/capping.hpp>

#include "qap/kernels/kernel.hpp"
#include "qap/sparse/lazy.hpp"
#include "qap/sparse/network.hpp"

namespace tabusa::qap {

// Costs and deltas from adjacency lists. Scanning all swaps and greedy growth take time in
// proportion to the square of the size anyway, so up to `largest_size` it leaves those to a dense
// kernel, which it makes when one of them is first asked for.
class SparseKernel final : public Kernel {
 public:
  // Distances that are a table must be symmetric, with 0 on the diagonal. The range is that of the
  // network's costs.
  SparseKernel(std::shared_ptr<const Network> network, const CostRange& range,
               std::string_view simd_cap);

  sdk::Cost evaluate(sdk::Solution solution) const override;
  // Without the penalties for bans.
  sdk::Cost true_cost(sdk::Solution solution) const;
  sdk::CostCapping capping() const { return {penalty_ / 2}; }
  sdk::Cost difference(sdk::Solution before, sdk::Solution after,
                       std::span<const std::int32_t> positions) const override;
  std::int32_t distance(sdk::Solution one, sdk::Solution other) const override;
  void complete(sdk::MutableSolution solution, sdk::Random& random,
                const sdk::Setup& caller) const override;
  void region(sdk::Solution solution, std::int32_t centre,
              std::span<std::int32_t> positions) const override;
  sdk::Cost tolerance() const override { return tolerance_; }
  const char* simd() const override { return simd_; }
  std::unique_ptr<SwapTracker> track_swaps(const sdk::Tracking& tracking) const override;
  Objective objective() const override;

 private:
  bool fits_dense() const { return network_->size() <= largest_size; }

  std::shared_ptr<const Network> network_;
  bool is_flat_ = false;
  double penalty_ = 0, tolerance_ = 0;
  const char* simd_;
  Lazy<Kernel> dense_;
};

}  // namespace tabusa::qap
