#include "qap/matching/passes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "qap/matching/passes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "common/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Vector = hn::Vec<Floats>;
constexpr Floats floats;
constexpr std::size_t lanes = hn::MaxLanes(floats);
constexpr std::size_t vectors = panel_width / lanes;

// The share of its last step that a weight takes again.
constexpr float inertia = 0.8F;
// This floor keeps every product clear of the slow subnormal numbers.
constexpr float least_weight = 1e-10F;

// A sum for each column of a panel.
class Sums {
 public:
  HWY_INLINE Sums() {
    for (Vector& sum : sums_) sum = hn::Zero(floats);
  }
  HWY_INLINE Vector& operator[](std::size_t index) { return sums_[index]; }
  HWY_INLINE float total() const {
    std::array<float, panel_width> all{};
    for (std::size_t k = 0; k < vectors; ++k) hn::StoreU(sums_[k], floats, &all[k * lanes]);
    float sum = 0;
    for (const float part : all) sum += part;
    return sum;
  }

 private:
  Vector sums_[vectors];
};

HWY_INLINE Vector load(const float* from) { return hn::LoadU(floats, from); }
HWY_INLINE void store(Vector values, float* to) { hn::StoreU(values, floats, to); }
HWY_INLINE Vector all(float value) { return hn::Set(floats, value); }

void add_product(const SparseRows& factor, const float* panel, float* out, std::size_t stride) {
  for (std::size_t row = 0; row + 1 < factor.starts.size(); ++row, out += stride) {
    Sums sums;
    for (std::size_t entry = factor.starts[row]; entry < factor.starts[row + 1]; ++entry) {
      const Vector value = all(factor.entries[entry].value);
      const float* from = panel + factor.entries[entry].column * panel_width;
      for (std::size_t k = 0; k < vectors; ++k) sums[k] += value * load(from + k * lanes);
    }
    for (std::size_t k = 0; k < vectors; ++k)
      store(sums[k] + load(out + k * lanes), out + k * lanes);
  }
}

// Transposes a block of four by four.
HWY_INLINE void transpose(const float* from, std::size_t from_stride, float* to,
                          std::size_t to_stride) {
#if HWY_TARGET == HWY_SCALAR
  for (std::size_t k = 0; k < 16; ++k)
    to[k % 4 * to_stride + k / 4] = from[k / 4 * from_stride + k % 4];
#else
  constexpr hn::FixedTag<float, 4> four;
  const auto a = hn::LoadU(four, from), b = hn::LoadU(four, from + from_stride);
  const auto c = hn::LoadU(four, from + 2 * from_stride);
  const auto d = hn::LoadU(four, from + 3 * from_stride);
  const auto low_ac = hn::InterleaveLower(four, a, c), high_ac = hn::InterleaveUpper(four, a, c);
  const auto low_bd = hn::InterleaveLower(four, b, d), high_bd = hn::InterleaveUpper(four, b, d);
  hn::StoreU(hn::InterleaveLower(four, low_ac, low_bd), four, to);
  hn::StoreU(hn::InterleaveUpper(four, low_ac, low_bd), four, to + to_stride);
  hn::StoreU(hn::InterleaveLower(four, high_ac, high_bd), four, to + 2 * to_stride);
  hn::StoreU(hn::InterleaveUpper(four, high_ac, high_bd), four, to + 3 * to_stride);
#endif
}

void rows_to_panel(const float* rows, std::size_t side, float* panel) {
  for (std::size_t row = 0; row < panel_width; row += 4) {
    for (std::size_t column = 0; column < side; column += 4)
      transpose(rows + row * side + column, side, panel + column * panel_width + row, panel_width);
  }
}

void panel_to_rows(const float* panel, std::size_t side, float* rows) {
  for (std::size_t row = 0; row < panel_width; row += 4) {
    for (std::size_t column = 0; column < side; column += 4)
      transpose(panel + column * panel_width + row, panel_width, rows + row * side + column, side);
  }
}

void mix(float share, float* u, float* v, std::size_t count) {
  for (std::size_t k = 0; k < count; k += lanes) {
    const Vector one = load(u + k), other = load(v + k);
    store(all(share) * one - other, u + k);
    store(all(share) * other - one, v + k);
  }
}

// About exp(x) for a small x, as (1 + x / 16)^16.
HWY_INLINE Vector exponential(Vector x) {
  Vector power = all(1) + hn::Max(all(-0.25F), hn::Min(x * all(1.0F / 16), all(0.25F)));
  for (int squaring = 0; squaring < 4; ++squaring) power *= power;
  return power;
}

// Calls work(k, offset) for each vector of a row, where k is its place in a panel.
template <class Work>
HWY_INLINE void along_row(std::size_t side, Work work) {
  for (std::size_t first = 0; first < side; first += panel_width) {
    for (std::size_t k = 0; k < vectors; ++k) work(k, first + k * lanes);
  }
}

void descend(const float* gradient, float rate, float* momentum, float* weights, std::size_t side) {
  const auto allowed = [&](std::size_t at) HWY_ATTR { return load(weights + at) > all(0); };
  Sums counts, sums, squares;
  along_row(side, [&](std::size_t k, std::size_t at) HWY_ATTR {
    counts[k] += hn::IfThenElseZero(allowed(at), all(1));
    sums[k] += hn::IfThenElseZero(allowed(at), load(gradient + at));
  });
  const float count = counts.total();
  const Vector mean = all(sums.total() / count);
  const auto centred = [&](std::size_t at) HWY_ATTR {
    return hn::IfThenElseZero(allowed(at), load(gradient + at) - mean);
  };
  along_row(side, [&](std::size_t k, std::size_t at)
                      HWY_ATTR { squares[k] += centred(at) * centred(at); });
  const Vector unit = all(1 / (std::sqrt(squares.total() / count) + 1e-12F));
  along_row(side, [&](std::size_t /*k*/, std::size_t at) HWY_ATTR {
    const Vector step = all(inertia) * load(momentum + at) + unit * centred(at);
    store(step, momentum + at);
    const Vector next =
        hn::Max(load(weights + at) * exponential(all(-rate) * step), all(least_weight));
    store(hn::IfThenElseZero(allowed(at), next), weights + at);
  });
}

float balance(const float* weights, const float* column_scales, float* column_sums,
              std::size_t side) {
  Sums sums;
  along_row(side, [&](std::size_t k, std::size_t at)
                      HWY_ATTR { sums[k] += load(weights + at) * load(column_scales + at); });
  const float scale = 1 / sums.total();
  for (std::size_t at = 0; at < side; at += lanes)
    store(load(column_sums + at) + all(scale) * load(weights + at), column_sums + at);
  return scale;
}

void rescale(float* weights, float row_scale, const float* column_scales, std::size_t side) {
  for (std::size_t at = 0; at < side; at += lanes)
    store(load(weights + at) * all(row_scale) * load(column_scales + at), weights + at);
}

}  // namespace

Passes passes() {
  return {add_product, rows_to_panel, panel_to_rows, mix, descend, balance, rescale};
}

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tabusa::qap {

HWY_EXPORT(passes);

Passes choose_passes(std::string_view simd_cap) {
  return simd::choose(HWY_DISPATCH_TABLE(passes), simd_cap)();
}

}  // namespace tabusa::qap
#endif
