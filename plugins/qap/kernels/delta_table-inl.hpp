#if defined(TABUSA_QAP_DELTA_TABLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_DELTA_TABLE_INL
#undef TABUSA_QAP_DELTA_TABLE_INL
#else
#define TABUSA_QAP_DELTA_TABLE_INL
#endif

#include <optional>

#include "qap/kernels/loads-inl.hpp"
#include "qap/kernels/triangle-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// Keeps every swap's delta (after Taillard 1991). In the terms of loads-inl.hpp it stores
//
//   cross(i, j) = load(i, p[j]) + load(j, p[i]) + 2 flow(i, j) distance(p[i], p[j]).
//
// When r and s leave the locations a and b, let v[j] = w[p[j]] with the new p. Every cross(i, j)
// gains u[i] v[j] + v[i] u[j]. Those of r and s also gain and lose
//
//   load(j, b) - load(j, a) = shift[j] + 2 distance(a, b) u[j], where
//   shift[j] = linear(j, b) - linear(j, a) + the sum over terms and k of flow(j, k) v[k],
//
// and their last term changes. So a swap takes one matrix-vector product and one pass over the
// table.
template <class N>
class DeltaTable {
 public:
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;
  using Math = Algebra<N>;

  // Only a table that `scans` can make shortlists.
  DeltaTable(const Tables<N>& tables, const Placement& placement, bool scans)
      : tables_(tables), placement_(placement), size_(tables.size), scans_(scans) {}

  Triangle<N>& triangle() { return *triangle_; }

  void build(const sdk::Setup& setup) {
    if (!triangle_) allocate();
    Loads<N>& loads = *loads_;
    const std::int32_t* p = placement_.locations();
    for (std::size_t i = 0; i < size_; ++i) {
      const std::size_t in_batch = i % Loads<N>::batch;
      if (in_batch == 0) {
        if (size_ > 200) setup.stop_if_asked();
        loads.template compute<Loads<N>::batch>(i, by_location_[0], by_location_.stride());
      }
      const Sum* load = by_location_[in_batch];
      const Entry* flow = tables_.flows[0][i];
      const Entry* distance = tables_.distances[0][p[i]];
      triangle_->own()[i] = load[p[i]];
      for (std::size_t j = 0; j < i; ++j) triangle_->cross(j, i) += load[p[j]];
      Sum* column = &triangle_->cross(i, i);
      for (std::size_t j = i + 1; j < size_; ++j)
        column[(j - i) * Math::lanes] = load[p[j]] + 2 * flow[j] * distance[p[j]];
    }
    if (scans_) triangle_->find_lowest();
  }

  // Call it once the placement has changed.
  void swap(std::size_t r, std::size_t s) {
    const std::size_t b = placement_.locations()[r], a = placement_.locations()[s];
    Sum* own = triangle_->own();
    const Entry apart = tables_.distances[0][a][b];
    const Sum contact = 2 * tables_.flows[0][r][s] * apart;
    // Swapping back restores the old loads.
    const Sum between = own[r] + own[s] + contact;

    Sum* shift = shift_.data();
    for (std::size_t j = 0; j < size_; j += Math::lanes) Math::store(Math::all(0), shift + j);
    for (std::size_t j = 0; !tables_.linear.empty() && j < size_; ++j)
      shift[j] = tables_.linear[j][b] - tables_.linear[j][a];
    for (std::size_t term = 0; term < tables_.flows.size(); ++term) {
      subtract(tables_.distances[term][b], tables_.distances[term][a], w_.data());
      Math::gather(w_.data(), placement_.locations(), size_, v_[term]);
      find_factors(term, r, s);
      add_flows_times(term, v_[term], shift);
    }
    own[r] += shift[r] - contact;
    own[s] -= shift[s] + contact;
    shift_rows(r, s, apart);
    triangle_->cross(std::min(r, s), std::max(r, s)) = between;
    triangle_->add(uv_, vu_, tables_.flows.size(), scans_);
  }

  void checkpoint(sdk::StateArchive& state) { state(*triangle_); }

 private:
  std::size_t padded() const { return Math::padded(size_); }

  void allocate() {
    const std::size_t terms = tables_.flows.size();
    loads_.emplace(tables_, placement_, false);
    triangle_.emplace(tables_, placement_);
    w_ = Aligned<Entry>(padded());
    v_ = PaddedRows<Entry>(terms, padded());
    shift_ = row_r_ = row_s_ = Aligned<Sum>(padded());
    by_location_ = PaddedRows<Sum>(Loads<N>::batch, padded());
    uv_ = vu_ = PaddedRows<Sum>(terms * Triangle<N>::words, padded());
  }

  HWY_INLINE void subtract(const Entry* one, const Entry* other, Entry* out) const {
    const hn::ScalableTag<Entry> tag;
    for (std::size_t j = 0; j < size_; j += hn::MaxLanes(tag))
      hn::Store(hn::Sub(hn::Load(tag, one + j), hn::Load(tag, other + j)), tag, out + j);
  }

  // out[j] += the sum over k of flow(j, k) v[k]
  HWY_INLINE void add_flows_times(std::size_t term, const Entry* v, Sum* out) {
    const Side<N>& flow = tables_.flows[term];
    if (flow.nonzeros() * Math::lanes * N::per_word < size_ * size_ && flow.is_sparse()) {
      for (std::size_t j = 0; j < size_; ++j) {
        Sum sum = 0;
        for (const auto& link : flow.links(j)) sum += link.value * v[link.column];
        out[j] += sum;
      }
      return;
    }
    // Reading the antisymmetric matrix by rows in place of columns turns its sign.
    for (std::size_t k = 0, end = padded(); term > 0 && k < end; ++k)
      w_[k] = static_cast<Entry>(-v[k]);
    Math::template add_products<1>(term > 0 ? w_.data() : v, 0, flow, size_, out, 0);
  }

  // Lays u and v out for the pass, and adds their products to the own loads.
  HWY_INLINE void find_factors(std::size_t term, std::size_t r, std::size_t s) {
    const Entry *flow_r = tables_.flows[term][r], *flow_s = tables_.flows[term][s];
    const std::size_t first = term * Triangle<N>::words;
    Sum* own = triangle_->own();
    for (std::size_t j = 0, size = size_; j < size; j += Math::lanes) {
      const auto u = hn::Sub(Math::widen(flow_r + j), Math::widen(flow_s + j));
      const auto v = Math::widen(v_[term] + j);
      Math::store(Math::add_entry_product(Math::load(own + j), u, v), own + j);
      if constexpr (N::per_word == 2) {
        Math::store(Math::pairs(u, v), uv_[first] + j);
        Math::store(Math::pairs(v, u), vu_[first] + j);
      } else {
        for (Sum* to : {uv_[first], vu_[first + 1]}) Math::store(u, to + j);
        for (Sum* to : {uv_[first + 1], vu_[first]}) Math::store(v, to + j);
      }
    }
  }

  HWY_INLINE void shift_rows(std::size_t r, std::size_t s, Entry apart) {
    const Entry *flow_r = tables_.flows[0][r], *flow_s = tables_.flows[0][s];
    Sum *row_r = row_r_.data(), *row_s = row_s_.data();
    const Sum* shift = shift_.data();
    for (std::size_t j = 0, size = size_; j < size; j += Math::lanes) {
      const auto v = Math::widen(v_[0] + j), zero = Math::all(0);
      const auto to_r = Math::widen(flow_r + j), to_s = Math::widen(flow_s + j);
      const auto crossing = Math::add_entry_product(zero, hn::Sub(to_r, to_s), Math::all(apart));
      const auto with_r = Math::add_entry_product(crossing, to_r, v);
      const auto with_s = Math::add_entry_product(crossing, to_s, v);
      const auto both = Math::load(shift + j);
      Math::store(hn::Add(both, hn::Add(with_r, with_r)), row_r + j);
      Math::store(hn::Sub(zero, hn::Add(both, hn::Add(with_s, with_s))), row_s + j);
    }
    triangle_->add_to_row(r, row_r);
    triangle_->add_to_row(s, row_s);
  }

  const Tables<N>& tables_;
  const Placement& placement_;
  std::size_t size_;
  bool scans_;
  // All the rest is made by the first `build`, since many tables are never used.
  std::optional<Loads<N>> loads_;
  std::optional<Triangle<N>> triangle_;
  Aligned<Entry> w_;
  // By term.
  PaddedRows<Entry> v_;
  Aligned<Sum> shift_, row_r_, row_s_;
  PaddedRows<Sum> by_location_, uv_, vu_;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
