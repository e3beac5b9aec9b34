// Highway compiles this file once for each instruction set.

#include "qap/kernels/trackers.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "qap/kernels/trackers.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "common/simd.hpp"
#include "qap/kernels/sampling-inl.hpp"
#include "qap/kernels/scanning-inl.hpp"

namespace tabusa::qap::HWY_NAMESPACE {
namespace {

template <class N>
std::unique_ptr<SwapTracker> make_at_width(const Tables<N>& tables, const sdk::Tracking& tracking) {
  if (tracking.scans) return std::make_unique<ScanningTracker<N>>(tables, tracking.setup);
  return std::make_unique<SamplingTracker<N>>(tables, tracking.setup);
}

std::unique_ptr<SwapTracker> make(const AnyTables& any, const sdk::Tracking& tracking) {
  return std::visit([&](const auto* tables) { return make_at_width(*tables, tracking); }, any);
}

}  // namespace

Trackers trackers() { return {simd::name(HWY_TARGET), make}; }

}  // namespace tabusa::qap::HWY_NAMESPACE

#if HWY_ONCE
namespace tabusa::qap {

HWY_EXPORT(trackers);

Trackers choose_trackers(std::string_view simd_cap) {
  return simd::choose(HWY_DISPATCH_TABLE(trackers), simd_cap)();
}

}  // namespace tabusa::qap
#endif
