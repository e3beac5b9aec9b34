#include "colouring/kernels.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "colouring/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "common/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::colouring::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Counts = hn::CappedTag<Count, block>;

void shift(const std::uint8_t* joined, std::size_t length, Count* from, Count* to) {
  const Counts tag;
  const hn::Rebind<std::uint8_t, Counts> bytes;
  for (std::size_t i = 0; i < length; i += hn::Lanes(tag)) {
    const auto change = hn::PromoteTo(tag, hn::LoadU(bytes, joined + i));
    hn::StoreU(hn::Sub(hn::LoadU(tag, from + i), change), tag, from + i);
    hn::StoreU(hn::Add(hn::LoadU(tag, to + i), change), tag, to + i);
  }
}

void mark_low(const Count* const* rows, const Count* limits, std::size_t count,
              std::uint64_t* masks) {
  const Counts tag;
  const hn::Rebind<std::int8_t, Counts> narrow;
  for (std::size_t k = 0; k < count; ++k) {
    const auto limit = hn::Set(tag, limits[k]);
    std::uint64_t high = 0;
    for (std::size_t i = 0; i < block; i += hn::Lanes(tag)) {
      std::array<std::uint8_t, 8> bytes{};
      // The bits of a 16-bit mask take the instruction PEXT, which is very slow on older AMD cores.
      const auto is_high = hn::VecFromMask(tag, hn::Gt(hn::LoadU(tag, rows[k] + i), limit));
      hn::StoreMaskBits(narrow, hn::MaskFromVec(hn::DemoteTo(narrow, is_high)), bytes.data());
      for (std::size_t byte = 0; 8 * byte < hn::Lanes(tag); ++byte)
        high |= std::uint64_t{bytes[byte]} << (i + 8 * byte);
    }
    masks[k] = ~high;
  }
}

Kernels kernels() { return {shift, mark_low, simd::name(HWY_TARGET)}; }

}  // namespace tabusa::colouring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tabusa::colouring {

HWY_EXPORT(kernels);

Kernels Kernels::choose(std::string_view simd_cap) {
  return simd::choose(HWY_DISPATCH_TABLE(kernels), simd_cap)();
}

}  // namespace tabusa::colouring
#endif
