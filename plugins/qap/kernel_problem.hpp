#pragma once

#include <memory>

#include "qap/deltas.hpp"
#include "qap/insight.hpp"
#include "qap/sparse/sparse_kernel.hpp"

namespace tabusa::qap {

// What the problems qap and matching share: a kernel, dense or sparse, with all that the host and
// the components ask of it, and the recipe that suits the instance.
class KernelProblem {
 public:
  using Deltas = std::tuple<SwapDeltas, InsertDeltas, ReverseDeltas, RotateDeltas>;

  const Kernel& kernel() const { return *kernel_; }
  const char* simd() const { return kernel_->simd(); }
  sdk::Cost cost_bound() const { return bound_; }
  const char* usual_recipe() const { return recipe_; }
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
  const void* extension(std::string_view name, std::uint32_t revision) const {
    return insight_->offer(name, revision);
  }

 protected:
  // A problem's constructor ends with one of these two. The site and the bans must stay in place.
  void adopt(Objective free_part, const Site& site, const Bans& bans, bool maximises,
             const sdk::Setup& setup);
  const SparseKernel& adopt(Network network, const CostRange& range, const sdk::Setup& setup);

  const Insight& insight() const { return *insight_; }

 private:
  std::unique_ptr<Kernel> kernel_;
  std::unique_ptr<Insight> insight_;
  sdk::Cost bound_ = -sdk::infinity;
  const char* recipe_ = "qap";
};

}  // namespace tabusa::qap
