// Chooses among the versions of a function that Highway has compiled. It touches none of Highway's
// globals, which all plugins in the process share.
#pragma once

#include <hwy/targets.h>

#include <cstdint>
#include <string_view>

namespace tabusa::simd {

// The Highway targets that were compiled, that the machine has and that the cap allows. A better
// target has a lower bit.
inline std::int64_t allowed_targets(std::string_view cap) {
  constexpr std::int64_t plain = HWY_SCALAR | HWY_EMU128;
  std::int64_t allowed = HWY_TARGETS & hwy::SupportedTargets();
  if (cap == "scalar") allowed &= plain;
  if (cap == "sse4") allowed &= plain | HWY_SSE4;
  if (cap == "avx2") allowed &= plain | HWY_SSE4 | HWY_AVX2;
  return allowed;
}

// As users know it.
inline const char* name(std::int64_t target) {
  if (target == HWY_AVX3) return "AVX512";
  return target == HWY_SCALAR || target == HWY_EMU128 ? "scalar" : hwy::TargetName(target);
}

// The best allowed entry of a table made by HWY_EXPORT: choose(HWY_DISPATCH_TABLE(function), cap).
template <class Function>
Function choose(const Function* table, std::string_view cap) {
  hwy::ChosenTarget chosen;
  chosen.Update(allowed_targets(cap));
  return table[chosen.GetIndex()];
}

}  // namespace tabusa::simd
