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
// lowest delta of each i, which lets a shortlist skip nearly all of the table.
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
      for (std::size_t lane = 0; lane < lanes; ++lane)
        column_.push_back(static_cast<std::uint32_t>((vectors - first_row(first)) * lanes + lane));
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

  // The place of cross(i, j) is column[i] + j * lanes.
  const Sum* entries() const { return cross_.data(); }
  const std::uint32_t* columns() const { return column_.data(); }

  // Adds values[j] to cross(r, j), for every j but r. The padding of `values` is 0. The loops go by
  // whole vectors and groups, because their ends are hard to predict; what that adds to the pairs
  // with i >= j is never read.
  HWY_INLINE void add_to_row(std::size_t r, const Sum* HWY_RESTRICT values) {
    std::size_t j = 0;
    for (; j <= r; j += lanes) {
      Sum* entries = &cross_[place(j, r)];
      Math::store(hn::Add(Math::load(entries), Math::load(values + j)), entries);
    }
    Sum* HWY_RESTRICT column = cross_.data() + column_[r];
    j = r / lanes * lanes;
    for (const std::size_t size = size_; j < size; j += stride) {
      for (std::size_t k = 0; k < stride; ++k) column[(j + k) * lanes] += values[j + k];
    }
  }

  // Adds u[i] v[j] + v[i] u[j] of each term to every cross(i, j), given the words of (u, v) and of
  // (v, u) in rows. If it `scans`, it also brings the groups' lowest up to date.
  HWY_INLINE void add(const PaddedRows<Sum>& uv, const PaddedRows<Sum>& vu, std::size_t terms,
                      bool scans) {
    if (terms == 2) pass<words, Watch::nothing>(uv[words], vu[words], uv.stride());
    if (!scans) return pass<words, Watch::nothing>(uv[0], vu[0], uv.stride());
    watching_pass<words>(uv[0], vu[0], uv.stride());
  }

  // Once every cross(i, j) is set.
  void find_lowest() { watching_pass<0>(nullptr, nullptr, 0); }

  // The layout depends on the width of the vectors. After a change of machine the table stays as it
  // was rebuilt, since real costs do not repeat there anyway.
  void checkpoint(sdk::StateArchive& state) {
    std::size_t saved_lanes = lanes;
    state(saved_lanes);
    if (saved_lanes == lanes) return state(own_, twin_, cross_, lowest_);
    std::array<Aligned<Sum>, 4> unused;
    state(unused);
  }

  // Each phase runs to its end before the next looks at its results: a branch that waits for a
  // vector comparison is hard to predict and slow to resolve.
  void shortlist(sdk::Shortlist& list) {
    Sum bound = bound_for(list, 0);
    const bool wants_best = list.wants_only_best();
    Rank best = rank_of(bound, {0, 0});
    std::array<Hit, hits_at_once * group * lanes + 2> pairs;
    for (std::span hits(hits_.data(), find_groups_below(bound)); !hits.empty();) {
      if (list.is_truncated())
        bound = bound_for(list, static_cast<std::int32_t>(hits.front().first));
      const std::span some = hits.first(std::min(hits.size(), hits_at_once));
      const std::span found(pairs.data(), placement_.has_twins()
                                              ? find_pairs_below<true>(some, bound, pairs.data())
                                              : find_pairs_below<false>(some, bound, pairs.data()));
      if (wants_best) {
        best = best_allowed(found, list, best);
        bound = std::min(bound, just_above(parts_of(best).first));
      } else {
        for (const Hit& pair : found)
          list.offer(move_of(pair), scaled(delta(pair.first, pair.row)));
      }
      hits = hits.subspan(some.size());
    }
    if (const auto [change, pair] = parts_of(best); pair.row != 0)
      list.offer_only(move_of(pair), scaled(change));
  }

 private:
  static constexpr std::size_t hits_at_once = 16;
  static constexpr std::size_t group = 4, stride = std::min(group, lanes);
  static constexpr Sum highest = std::numeric_limits<Sum>::max();

  // A pair (i, j), or a group by its first pair.
  struct Hit {
    std::uint32_t first, row;
  };

  // A delta and a pair, which compare as the list orders them. Where they fit, they share one
  // number.
  static constexpr bool is_packed = sizeof(Sum) == 4;
  using Rank = std::conditional_t<is_packed, std::int64_t, std::pair<Sum, std::uint32_t>>;

  static Rank rank_of(Sum delta, Hit pair) {
    if constexpr (is_packed) {
      return std::int64_t{delta} << 32 | pair.first << 16 | pair.row;
    } else {
      return {delta, pair.first << 16 | pair.row};
    }
  }
  static std::pair<Sum, Hit> parts_of(Rank rank) {
    if constexpr (is_packed) {
      const auto pair = static_cast<std::uint32_t>(rank);
      return {static_cast<Sum>(rank >> 32), {pair >> 16, pair & 0xffff}};
    } else {
      return {rank.first, {rank.second >> 16, rank.second & 0xffff}};
    }
  }

  static sdk::Move move_of(Hit pair) {
    return sdk::make_move(static_cast<std::int32_t>(pair.first),
                          static_cast<std::int32_t>(pair.row));
  }
  sdk::Cost scaled(Sum delta) const { return tables_.scale * static_cast<double>(delta); }
  Sum just_above(Sum delta) const {
    return delta + (tables_.tolerance > 0 ? static_cast<Sum>(tables_.tolerance * per_scale_) : 1);
  }

  static constexpr std::size_t first_row(std::size_t first) { return first / group * group; }
  std::size_t place(std::size_t i, std::size_t j) const { return column_[i] + j * lanes; }

  // The vector at floors[lanes + group + i - j] has `highest` in just the lanes where i >= j.
  static constexpr auto floors = [] {
    std::array<Sum, 2 * (lanes + group)> values{};
    for (std::size_t k = 0; k < values.size(); ++k)
      values[k] = k < lanes + group ? std::numeric_limits<Sum>::lowest() : highest;
    return values;
  }();

  // Which deltas a pass takes the lowest of.
  enum class Watch { nothing, all, all_but_twins };

  // What a pass needs, in locals that its stores cannot alias.
  struct Strip {
    typename Math::template VectorArray<words> uv;
    Vector own, twin;
    std::array<const Sum*, words> vu;
    const Sum *owns, *twins;
    std::size_t first;
  };

  template <std::size_t Words>
  HWY_INLINE void watching_pass(const Sum* uv, const Sum* vu, std::size_t word_stride) {
    if (!placement_.has_twins()) return pass<Words, Watch::all>(uv, vu, word_stride);
    for (std::size_t i = 0; i < size_; ++i) twin_[i] = static_cast<Sum>(placement_.group(i));
    pass<Words, Watch::all_but_twins>(uv, vu, word_stride);
  }

  template <std::size_t Words, Watch Watched>
  HWY_NOINLINE void pass(const Sum* uv, const Sum* vu, std::size_t word_stride) {
    Sum* cross = cross_.data();
    Sum* lowest = lowest_.data();
    const std::size_t rows = rows_, size = size_;
    const Sum *own = own_.data(), *twin = twin_.data();
    for (std::size_t first = 0; first < size; first += lanes) {
      Strip strip{{}, Math::load(own + first), Math::load(twin + first), {}, own, twin, first};
      for (std::size_t word = 0; word != Words; ++word) {
        strip.uv[word] = Math::load(uv + word * word_stride + first);
        strip.vu[word] = vu + word * word_stride;
      }
      std::size_t row = first_row(first);
      for (; Watched != Watch::nothing && row < std::min(first + lanes, rows);
           row += group, cross += group * lanes, lowest += lanes)
        update_group<Words, Watched, true>(strip, row, cross, lowest);
      for (; row < rows; row += group, cross += group * lanes, lowest += lanes)
        update_group<Words, Watched, false>(strip, row, cross, lowest);
    }
  }

  template <std::size_t Words, Watch Watched, bool Diagonal>
  static HWY_INLINE void update_group(const Strip& strip, std::size_t row, Sum* cross,
                                      Sum* lowest) {
    Vector least = Math::all(highest);
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < group; ++k) {
      const std::size_t j = row + k;
      Vector sum = Math::load(cross + k * lanes);
      for (std::size_t word = 0; word != Words; ++word)
        sum = Math::add_product(sum, strip.uv[word], Math::all(strip.vu[word][j]));
      Math::store(sum, cross + k * lanes);
      Vector key = hn::Sub(sum, Math::all(strip.owns[j]));
      if (Diagonal)
        key = hn::Max(key, hn::LoadU(Math::tag, &floors[lanes + group + strip.first - j]));
      if (Watched == Watch::all_but_twins)
        key =
            hn::IfThenElse(hn::Eq(strip.twin, Math::all(strip.twins[j])), Math::all(highest), key);
      least = k == 0 ? key : hn::Min(least, key);
    }
    if (Watched == Watch::nothing) return;
    const Vector delta = hn::Sub(least, strip.own);
    const bool may_be_none = Diagonal || Watched == Watch::all_but_twins;
    Math::store(
        may_be_none ? hn::IfThenElse(hn::Eq(least, Math::all(highest)), least, delta) : delta,
        lowest);
  }

  // The list wants no delta from this strip on that is not below it.
  Sum bound_for(const sdk::Shortlist& list, std::int32_t first) const {
    return bound_below(list.ceiling(), list.wants_ties_from(sdk::make_move(first)));
  }

  // Every delta below the ceiling, and perhaps those equal to it, is below this before it is
  // scaled.
  Sum bound_below(sdk::Cost ceiling, bool with_ties) const {
    const double unscaled =
        std::clamp(ceiling * per_scale_, -tables_.largest_delta - 1, tables_.largest_delta + 1);
    // The margin covers a threshold that rounds differently from a delta.
    if (tables_.tolerance > 0) return static_cast<Sum>(unscaled + tables_.tolerance * per_scale_);
    const double whole = std::nearbyint(unscaled);
    const bool wanted =
        with_ties ? whole * tables_.scale <= ceiling : whole * tables_.scale < ceiling;
    return static_cast<Sum>(whole) + (wanted ? 1 : 0);
  }

  // Hits are collected as bits first. A store whose address waits for a comparison would hold up
  // the loads after it.
  std::size_t find_groups_below(Sum bound) {
    Hit* hit = hits_.data();
    const Vector limit = Math::all(bound);
    for (std::size_t start = 0; start < groups_.size(); start += 64) {
      const std::size_t end = std::min(start + 64, groups_.size());
      std::uint64_t bits = 0;
      const Sum* lowest = lowest_.data();
      HWY_UNROLL(4)
      for (std::size_t k = end; k > start; --k) {
        const auto below = hn::Lt(Math::load(lowest + (k - 1) * lanes), limit);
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

  // Which moves are banned is hard to predict, so a banned one gets the highest delta without a
  // branch.
  HWY_INLINE Rank best_allowed(std::span<const Hit> pairs, const sdk::Shortlist& list,
                               Rank best) const {
    const std::int32_t* p = placement_.locations();
    const auto [ends, now] = list.bans();
    const Sum aspiration = bound_below(list.aspiration(), false);
    const std::size_t size = size_;
    for (const auto [i, j] : pairs) {
      const Sum change = delta(i, j);
      const bool is_banned = ends != nullptr && (ends[i * size + p[j]] > now) &
                                                    (ends[j * size + p[i]] > now) &
                                                    (change >= aspiration);
      best =
          std::min(best, rank_of(std::max(change, floors[lanes + group - 1 + is_banned]), {i, j}));
    }
    return best;
  }

  const Tables<N>& tables_;
  const Placement& placement_;
  std::size_t size_, rows_;
  Aligned<Sum> own_, twin_, index_, cross_, lowest_;
  // For each i, where cross(i, 0) would be.
  std::vector<std::uint32_t> column_;
  Aligned<Hit> groups_, hits_;
  double per_scale_ = 1 / tables_.scale;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
