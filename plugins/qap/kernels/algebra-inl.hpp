// Linear algebra on words (see Numbers), compiled once for each instruction set. Arrays are
// aligned, and padded with zeros to a whole cache line.
#if defined(TABUSA_QAP_ALGEBRA_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_ALGEBRA_INL
#undef TABUSA_QAP_ALGEBRA_INL
#else
#define TABUSA_QAP_ALGEBRA_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstring>

#include "qap/kernels/tables.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class N>
struct Algebra {
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;
  using Tag = hn::ScalableTag<Sum>;
  using Vector = hn::Vec<Tag>;
  // Not std::array: its constructor is compiled without the target's attributes, and NEON's vectors
  // cannot be constructed there.
  template <std::size_t Count>
  using VectorArray = Vector[Count];
  static constexpr Tag tag{};
  static constexpr std::size_t lanes = hn::MaxLanes(tag);
  // The length of an array of entries or sums for this many facilities.
  static constexpr std::size_t padded(std::size_t size) {
    return round_up(size, cache_line / sizeof(Entry));
  }

  static HWY_INLINE Vector load(const Sum* from) { return hn::Load(tag, from); }
  static HWY_INLINE void store(Vector vector, Sum* to) { hn::Store(vector, tag, to); }
  static HWY_INLINE Vector all(Sum value) { return hn::Set(tag, value); }

  // The word of these two entries; only where a word holds two.
  static HWY_INLINE Sum pair(Entry low, Entry high) {
    return static_cast<Sum>(static_cast<std::uint16_t>(low) | static_cast<std::uint32_t>(high)
                                                                  << 16);
  }

  static HWY_INLINE Sum word_at(const Entry* entries, std::size_t index) {
    Sum word;
    std::memcpy(&word, entries + index * N::per_word, sizeof(word));
    return word;
  }

  // One entry in each lane.
  static HWY_INLINE Vector widen(const Entry* from) {
    if constexpr (N::per_word == 1) {
      return load(from);
    } else {
      return hn::PromoteTo(tag, hn::Load(hn::Rebind<Entry, Tag>(), from));
    }
  }

  // As `pair`, for each lane.
  static HWY_INLINE Vector pairs(Vector low, Vector high) {
    return hn::Or(hn::And(low, all(0xffff)), hn::ShiftLeft<16>(high));
  }

  // sum + one * other, for vectors with one entry in each lane.
  static HWY_INLINE Vector add_entry_product(Vector sum, Vector one, Vector other) {
    if constexpr (N::per_word == 2) other = hn::And(other, all(0xffff));
    return add_product(sum, one, other);
  }

  // sum + one * other, word by word.
  static HWY_INLINE Vector add_product(Vector sum, Vector one, Vector other) {
    if constexpr (std::is_floating_point_v<Sum>) {
      return hn::MulAdd(one, other, sum);
    } else if constexpr (N::per_word == 1) {
      return hn::Add(sum, hn::Mul(one, other));
    } else {
#if HWY_TARGET == HWY_SCALAR
      return all(sum.raw + static_cast<Entry>(one.raw) * static_cast<Entry>(other.raw) +
                 (one.raw >> 16) * (other.raw >> 16));
#else
      const hn::Repartition<Entry, Tag> entries;
      Vector rest = hn::Zero(tag);
      // Off x86 the products come in another order, so they join the sum only once rearranged.
      const Vector products = hn::ReorderWidenMulAccumulate(
          tag, hn::BitCast(entries, one), hn::BitCast(entries, other), hn::Zero(tag), rest);
      return hn::Add(sum, hn::RearrangeToOddPlusEven(products, rest));
#endif
    }
  }

  // The sum over k of (a[k] - b[k]) (c[k] - d[k]).
  static HWY_INLINE Sum dot_of_differences(const Entry* a, const Entry* b, const Entry* c,
                                           const Entry* d, std::size_t size) {
#if HWY_TARGET == HWY_SCALAR
    Sum sum = 0;
    for (std::size_t k = 0; k < size; ++k) sum += (a[k] - b[k]) * (c[k] - d[k]);
    return sum;
#else
    const hn::Repartition<Entry, Tag> entries;
    Vector sum = hn::Zero(tag);
    for (std::size_t k = 0; k < size; k += lanes * N::per_word) {
      const auto first = hn::Sub(hn::Load(entries, a + k), hn::Load(entries, b + k));
      const auto second = hn::Sub(hn::Load(entries, c + k), hn::Load(entries, d + k));
      sum = add_product(sum, hn::BitCast(tag, first), hn::BitCast(tag, second));
    }
    return hn::GetLane(hn::SumOfLanes(tag, sum));
#endif
  }

  // to[i] = from[order[i]]. The padding of `order` is negative, and that of `to` stays 0.
  template <class T>
  static HWY_INLINE void gather(const T* HWY_RESTRICT from, const std::int32_t* HWY_RESTRICT order,
                                std::size_t size, T* HWY_RESTRICT to) {
#if HWY_TARGET != HWY_SCALAR
    if constexpr (sizeof(Sum) == 4) {
      if (size * sizeof(T) <= (lanes > 8 ? lanes : 3) * lanes * sizeof(Sum))
        return shuffle(from, order, size, to);
    }
#endif
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < size; ++i) to[i] = from[order[i]];
  }

  // For each of `Count` rows, which are `x_stride` and `out_stride` apart: out += x * matrix.
  template <std::size_t Count>
  static void add_products(const Entry* x, std::size_t x_stride, const Side<N>& matrix,
                           std::size_t size, Sum* out, std::size_t out_stride) {
    const Product product{x, x_stride, (size + N::per_word - 1) / N::per_word, out_stride};
    if constexpr (N::per_word > 1) {
      if (matrix.has_byte_words())
        return add_blocks<Count, true>(product, matrix.words(), size, out);
    }
    if constexpr (N::per_word == 1 && Count == 1) {
      if (size * size * sizeof(Entry) > 16'000) return add_by_triangle(x, matrix, size, out);
    }
    add_blocks<Count, false>(product, matrix.words(), size, out);
  }

  // out += factor * row
  static HWY_INLINE void add_multiple(Sum factor, const Entry* HWY_RESTRICT row, std::size_t size,
                                      Sum* HWY_RESTRICT out) {
    for (std::size_t k = 0; k < size; k += lanes)
      store(add_entry_product(load(out + k), widen(row + k), all(factor)), out + k);
  }

 private:
#if HWY_TARGET != HWY_SCALAR
  // A gather that looks each result up in every vector of `from`, which is quick while they are
  // few.
  template <class T>
  static HWY_INLINE void shuffle(const T* from, const std::int32_t* order, std::size_t size,
                                 T* to) {
    constexpr std::size_t per_word = std::is_same_v<T, Sum> ? 1 : 2, per_vector = lanes * per_word;
    for (std::size_t i = 0; i < size; i += per_vector) {
      VectorArray<per_word> word, found;
      std::array<decltype(hn::IndicesFromVec(tag, all(0))), per_word> lane;
      for (std::size_t k = 0; k < per_word; ++k) {
        word[k] = hn::ShiftRight<per_word - 1>(load(order + i + k * lanes));
        lane[k] = hn::IndicesFromVec(tag, hn::And(word[k], all(lanes - 1)));
        word[k] = hn::AndNot(all(lanes - 1), word[k]);
        found[k] = hn::Zero(tag);
      }
      Vector first_word = hn::Zero(tag);
      for (std::size_t first = 0; first < size; first += per_vector) {
        const Vector source = hn::BitCast(tag, hn::Load(hn::Repartition<T, Tag>(), from + first));
        for (std::size_t k = 0; k < per_word; ++k) {
          found[k] = hn::IfThenElse(hn::Eq(word[k], first_word),
                                    hn::TableLookupLanes(source, lane[k]), found[k]);
        }
        first_word = hn::Add(first_word, all(lanes));
      }
      if constexpr (per_word == 1) {
        store(found[0], to + i);
      } else {
        const hn::Repartition<T, Tag> halves;
        for (std::size_t k = 0; k < per_word; ++k) {
          found[k] = hn::IfThenElse(hn::TestBit(load(order + i + k * lanes), all(1)),
                                    hn::ShiftRight<16>(found[k]), found[k]);
        }
        hn::Store(
            hn::ConcatEven(halves, hn::BitCast(halves, found[1]), hn::BitCast(halves, found[0])),
            halves, to + i);
      }
    }
  }
#endif

  struct Product {
    const Entry* x;
    std::size_t x_stride, word_count, out_stride;
  };

  // Once a matrix outgrows the first-level cache, reading it takes longer than multiplying, so each
  // entry above the diagonal also serves for its mirror image.
  static void add_by_triangle(const Entry* x, const Side<N>& matrix, std::size_t size, Sum* out) {
    constexpr std::size_t rows = std::min<std::size_t>(lanes, 4);
    // Adding these to `out` at once would stall the next vector that is loaded from there.
    std::array<Sum, largest_size> mirrored;
    std::size_t first = 0;
    for (; first + rows <= size; first += rows)
      add_rows<rows>(x, matrix, first, size, out, &mirrored[first]);
    for (; first < size; ++first) add_rows<1>(x, matrix, first, size, out, &mirrored[first]);
    const Sum sign = matrix.is_symmetric() ? 1 : -1;
    for (std::size_t k = 0; k < size; ++k) out[k] += sign * mirrored[k];
  }

  template <std::size_t Count>
  static HWY_INLINE void add_rows(const Entry* x, const Side<N>& matrix, std::size_t first,
                                  std::size_t size, Sum* out, Sum* totals) {
    std::array<const Entry*, Count> row;
    VectorArray<Count> factor, mirrored;
    std::size_t column = first / lanes * lanes;
    Vector diagonal = load(out + column);
    for (std::size_t k = 0; k < Count; ++k) {
      row[k] = matrix[first + k];
      factor[k] = all(x[first + k]);
      mirrored[k] = hn::Zero(tag);
      diagonal = add_product(diagonal, factor[k], load(row[k] + column));
    }
    store(diagonal, out + column);
    while ((column += lanes) < size) {
      Vector sum = load(out + column);
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < Count; ++k) {
        const Vector entries = load(row[k] + column);
        sum = add_product(sum, factor[k], entries);
        mirrored[k] = add_product(mirrored[k], load(x + column), entries);
      }
      store(sum, out + column);
    }
    for (std::size_t k = 0; k < Count; ++k)
      totals[k] = hn::GetLane(hn::SumOfLanes(tag, mirrored[k]));
  }

  template <std::size_t Count, bool Bytes>
  static HWY_INLINE void add_blocks(const Product& product, const PaddedRows<Sum>& words,
                                    std::size_t size, Sum* out) {
    constexpr std::size_t widest = Count == 1 || HWY_TARGET <= HWY_AVX3 ? 4 : 2;
    std::size_t column = 0;
    for (; column + (widest - 1) * lanes < size; column += widest * lanes)
      add_block<Count, Bytes, widest>(product, words, column, out + column);
    if (widest > 3 && column + 2 * lanes < size)
      return add_block<Count, Bytes, 3>(product, words, column, out + column);
    if (widest > 2 && column + lanes < size)
      return add_block<Count, Bytes, 2>(product, words, column, out + column);
    if (column < size) add_block<Count, Bytes, 1>(product, words, column, out + column);
  }

  // A block of the result stays in registers while all of x goes by.
  template <std::size_t Count, bool Bytes, std::size_t Vectors>
  static HWY_INLINE void add_block(const Product& product, const PaddedRows<Sum>& words,
                                   std::size_t column, Sum* out) {
    constexpr std::size_t folded = Bytes ? 2 : 1;
    VectorArray<Count * Vectors> sums;
    for (std::size_t k = 0; k < Count * Vectors; ++k)
      sums[k] = load(out + k / Vectors * product.out_stride + k % Vectors * lanes);
    const Sum* stored = words[0] + column;
    for (std::size_t w = 0; w < product.word_count; w += folded, stored += words.stride()) {
      HWY_UNROLL(2)
      for (std::size_t half = 0; half < folded; ++half) {
        HWY_UNROLL(4)
        for (std::size_t row = 0; row < Count; ++row) {
          const Vector factor = all(word_at(product.x + row * product.x_stride, w + half));
          HWY_UNROLL(4)
          for (std::size_t v = 0; v < Vectors; ++v) {
            sums[row * Vectors + v] = add_product(sums[row * Vectors + v], factor,
                                                  unfold<Bytes>(load(stored + v * lanes), half));
          }
        }
      }
    }
    for (std::size_t k = 0; k < Count * Vectors; ++k)
      store(sums[k], out + k / Vectors * product.out_stride + k % Vectors * lanes);
  }

  // One of the two words that are folded into each stored one; see Side::has_byte_words.
  template <bool Bytes>
  static HWY_INLINE Vector unfold(Vector stored, std::size_t half) {
    if constexpr (Bytes) {
      if (half == 0) return hn::And(stored, all(0x00ff00ff));
#if HWY_TARGET == HWY_SCALAR
      return hn::And(hn::ShiftRight<8>(stored), all(0x00ff00ff));
#else
      return hn::BitCast(
          tag, hn::ShiftRight<8>(hn::BitCast(hn::Repartition<std::uint16_t, Tag>(), stored)));
#endif
    } else {
      return stored;
    }
  }
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
