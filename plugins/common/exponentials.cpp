#include "common/exponentials.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "common/exponentials.cpp"
#include <hwy/foreach_target.h>
// It must follow foreach_target.h.
#include <hwy/highway.h>

#include "common/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::ScalableTag<std::uint32_t>;
using Integers = hn::ScalableTag<std::int32_t>;
using Floats = hn::ScalableTag<float>;

// Wellons's lowbias32, with half of the key going in before each of its rounds.
HWY_INLINE hn::Vec<Words> hash(hn::Vec<Words> bits, std::uint64_t key) {
  const Words words;
  bits = hn::Add(bits, hn::Set(words, static_cast<std::uint32_t>(key)));
  bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<16>(bits)), hn::Set(words, 0x7feb352dU));
  bits = hn::Add(bits, hn::Set(words, static_cast<std::uint32_t>(key >> 32)));
  bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<15>(bits)), hn::Set(words, 0x846ca68bU));
  return hn::Xor(bits, hn::ShiftRight<16>(bits));
}

// ln(1 + t) to within 2e-5 for 1 + t from sqrt(1/2) to sqrt(2): a least-squares fit. MulAdd would
// round differently on different targets.
HWY_INLINE hn::Vec<Floats> log_1_plus(hn::Vec<Floats> t) {
  const Floats floats;
  auto sum = hn::Set(floats, 0.1680168F);
  sum = hn::Add(hn::Mul(sum, t), hn::Set(floats, -0.2720410F));
  sum = hn::Add(hn::Mul(sum, t), hn::Set(floats, 0.3384137F));
  sum = hn::Add(hn::Mul(sum, t), hn::Set(floats, -0.4993436F));
  sum = hn::Add(hn::Mul(sum, t), hn::Set(floats, 0.9998797F));
  return hn::Mul(sum, t);
}

// With u = x / 2^31 and x = m 2^e, -ln u = (31 - e) ln 2 - ln m.
HWY_INLINE hn::Vec<Floats> minus_log_of_unit(hn::Vec<Words> bits) {
  const Integers integers;
  const Floats floats;
  constexpr std::int32_t bits_of_root_half = 0x3f3504f3;
  const auto odd = hn::Or(hn::BitCast(integers, hn::ShiftRight<1>(bits)), hn::Set(integers, 1));
  const auto x = hn::BitCast(integers, hn::ConvertTo(floats, odd));
  const auto e = hn::ShiftRight<23>(hn::Sub(x, hn::Set(integers, bits_of_root_half)));
  const auto m = hn::BitCast(floats, hn::Sub(x, hn::ShiftLeft<23>(e)));
  const auto halvings = hn::ConvertTo(floats, hn::Sub(hn::Set(integers, 31), e));
  return hn::Sub(hn::Mul(halvings, hn::Set(floats, 0.69314718F)),
                 log_1_plus(hn::Sub(m, hn::Set(floats, 1))));
}

void fill_block(std::uint64_t key, float* block) {
  const Words words;
  const std::size_t lanes = hn::Lanes(words);
  auto places = hn::Iota(words, 0);
  for (std::size_t i = 0; i < Exponentials::block_size; i += lanes) {
    hn::StoreU(minus_log_of_unit(hash(places, key)), Floats(), block + i);
    places = hn::Add(places, hn::Set(words, static_cast<std::uint32_t>(lanes)));
  }
}

// The compiler vectorises this for each target.
void scale(const float* numbers, std::size_t count, double factor, double offset, double* out) {
  for (std::size_t i = 0; i < count; ++i) out[i] = offset + factor * numbers[i];
}

}  // namespace
}  // namespace tabusa::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tabusa {

HWY_EXPORT(fill_block);
HWY_EXPORT(scale);

Exponentials::Exponentials(std::string_view simd_cap)
    : fill_(simd::choose(HWY_DISPATCH_TABLE(fill_block), simd_cap)),
      scale_(simd::choose(HWY_DISPATCH_TABLE(scale), simd_cap)) {}

}  // namespace tabusa
#endif
