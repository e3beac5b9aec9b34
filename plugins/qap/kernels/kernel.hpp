// The fast side of the QAP: costs and swap deltas, at the narrowest number width that is safe for
// the instance and on the widest instructions that the machine has.
#pragma once

#include <memory>
#include <string_view>
#include <tabusa/sdk/deltas.hpp>

#include "qap/kernels/normal_form.hpp"

namespace tabusa::qap {

// The contracts are those of tabusa/abi/ext/deltas.h.
class alignas(cache_line) SwapTracker {
 public:
  virtual ~SwapTracker() = default;
  virtual void reset(sdk::Solution solution, bool afresh) = 0;
  virtual void moved(sdk::Solution solution, const sdk::Move& move) = 0;
  virtual void deltas(sdk::Solution solution, std::span<const sdk::Move> moves,
                      std::span<sdk::Cost> deltas) = 0;
  virtual sdk::Accepted first_acceptable(sdk::Solution solution,
                                         const sdk::Proposals& proposals) = 0;
  virtual void shortlist(sdk::Solution solution, sdk::Shortlist& list) = 0;
  virtual void checkpoint(sdk::StateArchive& state) = 0;
};

// Immutable, and shared by all threads.
class Kernel {
 public:
  virtual ~Kernel() = default;
  virtual sdk::Cost evaluate(sdk::Solution solution) const = 0;
  // The change in cost from `before` to `after`, which differ at most at these distinct positions.
  // It takes time in proportion to the size times their number.
  virtual sdk::Cost difference(sdk::Solution before, sdk::Solution after,
                               std::span<const std::int32_t> positions) const = 0;
  // The facilities placed differently, not counting exchanges of identical ones.
  virtual std::int32_t distance(sdk::Solution one, sdk::Solution other) const = 0;
  // As in tabusa/abi/ext/parts.h.
  virtual void complete(sdk::MutableSolution solution, sdk::Random& random,
                        const sdk::Setup& caller) const = 0;
  virtual void region(sdk::Solution solution, std::int32_t centre,
                      std::span<std::int32_t> positions) const = 0;
  // One that has the same changes in cost.
  virtual Objective objective() const = 0;
  // 0 for whole-number data.
  virtual sdk::Cost tolerance() const = 0;
  virtual const char* simd() const = 0;
  virtual std::unique_ptr<SwapTracker> track_swaps(const sdk::Tracking& tracking) const = 0;
};

// The size may be 0 or 1. `simd_cap` is that of sdk::Setup.
std::unique_ptr<Kernel> make_kernel(Objective objective, std::string_view simd_cap);
std::unique_ptr<Kernel> make_kernel(NormalForm form, std::string_view simd_cap);

}  // namespace tabusa::qap
