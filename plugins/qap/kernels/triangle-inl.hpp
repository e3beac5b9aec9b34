#if defined(TABUSA_QAP_TRIANGLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_TRIANGLE_INL
#undef TABUSA_QAP_TRIANGLE_INL
#else
#define TABUSA_QAP_TRIANGLE_INL
#endif

#include <bit>
#include <cmath>
#include <numeric>
#include <tabusa/sdk/shortlist.hpp>

#include "qap/kernels/algebra-inl.hpp"
#include "qap/kernels/placement.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// For every pair i < j, the number cross(i, j) = delta(i, j) + own[i] + own[j].
//
// It is stored in strips: a strip has one vector of consecutive i for each j, so that a pass reads
// memory in order and keeps what depends on i in registers. For each group of four j it keeps the
// lowest cross(i, j) - own[j], which lets a shortlist skip nearly all of the table.
template <class N>
class Triangle {
 public:
  using Sum = typename N::Sum;
  using Math = Algebra<N>;
  using Vector = typename Math::Vector;
  static constexpr std::size_t lanes = Math::lanes;
  // The words that hold u[i] and v[i].
  static constexpr std::size_t words = 2 / N::per_word;

  Triangle(const Tables<N>& tables, const Placement& placement)
      : tables_(tables),
        placement_(placement),
        size_(tables.size),
        rows_(round_up(size_, group)),
        own_(Math::padded(size_)),
        twin_(own_.size()),
        index_(own_.size()) {
    std::iota(index_.begin(), index_.end(), 0);
    std::size_t vectors = 0;
    for (std::size_t first = 0; first < size_; first += lanes) {
      strip_start_.push_back((vectors - first_row(first)) * lanes);
      vectors += rows_ - first_row(first);
      for (std::size_t row = first_row(first); row < rows_; row += group)
        groups_.push_back({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(row)});
    }
    cross_.resize(vectors * lanes);
    lowest_.resize(groups_.size() * lanes);
    hits_.resize(groups_.size());
    // No threshold lets a padding row through.
    std::fill(own_.begin() + static_cast<std::ptrdiff_t>(size_), own_.end(), -highest);
  }

  // own[i] = load(i, p[i])
  Sum* own() { return own_.data(); }
  Sum& cross(std::size_t i, std::size_t j) { return cross_[place(i, j)]; }
  Sum delta(std::size_t i, std::size_t j) const { return cross_[place(i, j)] - own_[j] - own_[i]; }

  // cross(r, .) as an array, in which entry r means nothing. The loops go by whole vectors and
  // groups, because their ends are hard to predict.
  void read(std::size_t r, Sum* HWY_RESTRICT out) const {
    std::size_t j = 0;
    for (; j <= r; j += lanes) Math::store(Math::load(&cross_[place(j, r)]), out + j);
    const Sum* HWY_RESTRICT strip = &cross_[place(r, r)];
    for (const std::size_t size = size_; j < size; j += stride) {
      for (std::size_t k = 0; k < stride; ++k) out[j + k] = strip[(j + k - r) * lanes];
    }
  }

  // The padding of `values` is 0.
  void write(std::size_t r, const Sum* HWY_RESTRICT values) {
    const std::size_t own_first = r / lanes * lanes;
    Sum* strip = &cross_[place(r, own_first)];
    for (std::size_t j = own_first, size = size_; j < size; j += stride) {
      for (std::size_t k = 0; k < stride; ++k) strip[(j + k - own_first) * lanes] = values[j + k];
    }
    for (std::size_t j = 0; j <= r; j += lanes)
      Math::store(Math::load(values + j), cross_.data() + place(j, r));
  }

  // Once every cross(i, j) is set: a strip also holds the pairs of its own i the other way round.
  void mirror() {
    for (std::size_t j = 0; j < size_; ++j) {
      for (std::size_t i = j / lanes * lanes; i < j; ++i) cross(j, i) = cross(i, j);
    }
  }

  // Adds u[i] v[j] + v[i] u[j] to every cross(i, j), given the words of (u, v) and of (v, u) in
  // rows, and brings the groups' lowest up to date.
  void add(const PaddedRows<Sum>& uv, const PaddedRows<Sum>& vu) {
    if (!placement_.has_twins()) return pass<false>(uv, vu);
    for (std::size_t i = 0; i < size_; ++i) twin_[i] = static_cast<Sum>(placement_.group(i));
    pass<true>(uv, vu);
  }

  // Each phase runs to its end before the next looks at its results: a branch that waits for a
  // vector comparison is hard to predict and slow to resolve.
  void shortlist(sdk::Shortlist& list) {
    Sum bound = bound_for(list, 0);
    std::array<Hit, hits_at_once * group * lanes + 2> pairs;
    for (std::span hits(hits_.data(), find_groups_below(bound)); !hits.empty();) {
      if (list.is_truncated()) bound = bound_for(list, hits.front().first);
      const std::span some = hits.first(std::min(hits.size(), hits_at_once));
      const std::size_t count = placement_.has_twins()
                                    ? find_pairs_below<true>(some, bound, pairs.data())
                                    : find_pairs_below<false>(some, bound, pairs.data());
      const double scale = tables_.scale;
      for (const Hit& pair : std::span(pairs).first(count)) {
        list.offer(sdk::make_move(static_cast<std::int32_t>(pair.first),
                                  static_cast<std::int32_t>(pair.row)),
                   scale * static_cast<double>(delta(pair.first, pair.row)));
      }
      hits = hits.subspan(some.size());
    }
  }

 private:
  static constexpr std::size_t hits_at_once = 16;
  static constexpr std::size_t group = 4, stride = std::min(group, lanes);
  static constexpr Sum highest = std::numeric_limits<Sum>::max();

  // A pair (i, j), or a group by its first pair.
  struct Hit {
    std::uint32_t first, row;
  };

  static constexpr std::size_t first_row(std::size_t first) { return first / group * group; }
  std::size_t place(std::size_t i, std::size_t j) const {
    return strip_start_[i / lanes] + j * lanes + i % lanes;
  }

  // What a pass needs, in locals that its stores cannot alias.
  struct Strip {
    typename Math::template VectorArray<words> uv;
    Vector index, twin;
    std::array<const Sum*, words> vu;
    const Sum *own, *indices, *twins;
  };

  template <bool Twins>
  void pass(const PaddedRows<Sum>& uv, const PaddedRows<Sum>& vu) {
    Sum* cross = cross_.data();
    Sum* lowest = lowest_.data();
    const std::size_t rows = rows_;
    for (std::size_t first = 0; first < size_; first += lanes) {
      Strip strip{{},
                  Math::load(&index_[first]),
                  Math::load(&twin_[first]),
                  {},
                  own_.data(),
                  index_.data(),
                  twin_.data()};
      for (std::size_t word = 0; word < words; ++word) {
        strip.uv[word] = Math::load(uv[word] + first);
        strip.vu[word] = vu[word];
      }
      std::size_t row = first_row(first);
      for (; row < std::min(first + lanes, rows);
           row += group, cross += group * lanes, lowest += lanes) {
        Math::store(update_group<true, Twins>(strip, row, cross), lowest);
      }
      for (; row < rows; row += group, cross += group * lanes, lowest += lanes) {
        Math::store(update_group<false, Twins>(strip, row, cross), lowest);
      }
    }
  }

  template <bool Diagonal, bool Twins>
  static HWY_INLINE Vector update_group(const Strip& strip, std::size_t row, Sum* cross) {
    Vector lowest = Math::all(highest);
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < group; ++k) {
      const std::size_t j = row + k;
      Vector sum = Math::load(cross + k * lanes);
      for (std::size_t word = 0; word < words; ++word)
        sum = Math::add_product(sum, strip.uv[word], Math::all(strip.vu[word][j]));
      Math::store(sum, cross + k * lanes);
      Vector key = hn::Sub(sum, Math::all(strip.own[j]));
      if (Diagonal)
        key = hn::IfThenElse(hn::Lt(strip.index, Math::all(strip.indices[j])), key,
                             Math::all(highest));
      if (Twins)
        key =
            hn::IfThenElse(hn::Eq(strip.twin, Math::all(strip.twins[j])), Math::all(highest), key);
      lowest = k == 0 ? key : hn::Min(lowest, key);
    }
    return lowest;
  }

  // Unscaled. The list wants no delta from this strip on that is not below it.
  Sum bound_for(const sdk::Shortlist& list, std::size_t first) const {
    const double ceiling = list.ceiling();
    const double unscaled =
        std::clamp(ceiling / tables_.scale, -tables_.largest_delta - 1, tables_.largest_delta + 1);
    // The margin covers a threshold that rounds differently from a delta.
    if (tables_.tolerance > 0)
      return static_cast<Sum>(unscaled + tables_.tolerance / tables_.scale);
    const double whole = std::floor(unscaled);
    const bool wanted = whole * tables_.scale < ceiling ||
                        list.wants_ties_from(sdk::make_move(static_cast<std::int32_t>(first)));
    return static_cast<Sum>(whole) + (wanted ? 1 : 0);
  }

  // Hits are collected as bits first. A store whose address waits for a comparison would hold up
  // the loads after it.
  std::size_t find_groups_below(Sum bound) {
    Hit* hit = hits_.data();
    const Vector limit = Math::all(bound);
    for (std::size_t start = 0; start < groups_.size(); start += 64) {
      std::uint64_t bits = 0;
      for (std::size_t k = std::min(start + 64, groups_.size()); k-- > start;) {
        const Vector threshold = hn::Add(Math::load(&own_[groups_[k].first]), limit);
        const auto below = hn::Lt(Math::load(&lowest_[k * lanes]), threshold);
        bits = 2 * bits + (hn::AllFalse(Math::tag, below) ? 0 : 1);
      }
      for (; bits != 0; bits &= bits - 1) *hit++ = groups_[start + std::countr_zero(bits)];
    }
    return hit - hits_.data();
  }

  template <bool Twins>
  std::size_t find_pairs_below(std::span<const Hit> hits, Sum bound, Hit* pairs) const {
    std::array<std::uint64_t, hits_at_once> masks;
    for (std::size_t k = 0; k < hits.size(); ++k) masks[k] = mask_below<Twins>(hits[k], bound);
    Hit* next = pairs;
    for (std::size_t k = 0; k < hits.size(); ++k) {
      Hit* const end = next + std::popcount(masks[k]);
      // Nearly always there are no more than two, and writing one too many is cheaper than asking.
      for (std::uint64_t bits = masks[k]; next < end; next += 2) {
        for (Hit& pair : std::span<Hit, 2>(next, 2)) {
          const auto bit = static_cast<std::uint32_t>(std::countr_zero(bits));
          pair = {hits[k].first + bit % std::uint32_t{lanes},
                  hits[k].row + bit / std::uint32_t{lanes}};
          bits &= bits - 1;
        }
      }
      next = end;
    }
    return next - pairs;
  }

  // One bit for each pair of the group, row by row.
  template <bool Twins>
  HWY_INLINE std::uint64_t mask_below(const Hit& hit, Sum bound) const {
    const Vector threshold = hn::Add(Math::load(&own_[hit.first]), Math::all(bound));
    const Vector index = Math::load(&index_[hit.first]);
    const Sum* cross = &cross_[place(hit.first, hit.row)];
    std::uint64_t bits = 0;
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < group; ++k) {
      const std::size_t j = hit.row + k;
      const Vector key = hn::Sub(Math::load(cross + k * lanes), Math::all(own_[j]));
      auto below = hn::And(hn::Lt(key, threshold), hn::Lt(index, Math::all(index_[j])));
      if (Twins)
        below = hn::AndNot(hn::Eq(Math::load(&twin_[hit.first]), Math::all(twin_[j])), below);
      std::conditional_t<(lanes > 8), std::uint16_t, std::uint8_t> row_bits = 0;
      hn::StoreMaskBits(Math::tag, below, reinterpret_cast<std::uint8_t*>(&row_bits));
      bits |= std::uint64_t{row_bits} << (k * lanes);
    }
    return bits;
  }

  const Tables<N>& tables_;
  const Placement& placement_;
  std::size_t size_, rows_;
  Aligned<Sum> own_, twin_, index_, cross_, lowest_;
  // Where row 0 of each strip would be.
  std::vector<std::size_t> strip_start_;
  Aligned<Hit> groups_, hits_;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
