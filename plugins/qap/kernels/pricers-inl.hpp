// Ways to price one swap at a time, from cheap moves to cheap proposals. Each has `build`,
// `swap(r, s)`, called once the placement has changed, and a `Pricer`, which holds in plain locals
// all that a run of proposals reads. The costs are rough cycles, and only choose among the ways.
#if defined(TABUSA_QAP_PRICERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_PRICERS_INL
#undef TABUSA_QAP_PRICERS_INL
#else
#define TABUSA_QAP_PRICERS_INL
#endif

#include <tabusa/sdk/setup.hpp>

#include "qap/kernels/delta_table-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// A matrix as a pointer and a stride.
template <class T>
struct View {
  const T* entries;
  std::size_t stride;

  template <class Matrix>
  explicit View(const Matrix& matrix) : entries(matrix[0]), stride(matrix[1] - matrix[0]) {}
  const T* operator[](std::size_t row) const { return entries + row * stride; }
};

// The part of a delta that is not in the loads.
template <class N>
struct Contact {
  View<typename N::Entry> flow, distance;
  const std::int32_t* p;

  explicit Contact(const Loads<N>& loads)
      : flow(loads.flow(0)), distance(loads.distance(0)), p(loads.locations()) {}
  HWY_INLINE typename N::Sum operator()(std::size_t i, std::size_t j) const {
    return 2 * flow[i][j] * distance[p[i]][p[j]];
  }
};

template <class N>
HWY_INLINE typename N::Sum linear_delta(const Loads<N>& loads, std::size_t i, std::size_t j) {
  const std::int32_t* p = loads.locations();
  return loads.linear(i, p[j]) + loads.linear(j, p[i]) - loads.linear(i, p[i]) -
         loads.linear(j, p[j]);
}

// Keeps the distances with their columns in the facilities' order, so that a delta is a dot
// product.
template <class N>
class OrderedDistances {
 public:
  using Entry = typename N::Entry;
  using Math = Algebra<N>;

  explicit OrderedDistances(const Loads<N>& loads) : loads_(loads) {}

  std::int64_t proposal_cost() const {
    return cycles(8 + 3 * loads_.size() / (Math::lanes * N::per_word));
  }
  std::int64_t swap_cost() const { return cycles(2 * loads_.size()); }
  std::int64_t build_cost() const { return cycles(loads_.size() * loads_.size()); }

  void build() {
    while (ordered_.size() < loads_.terms()) ordered_.emplace_back(loads_.size(), loads_.size());
    for (std::size_t term = 0; term < loads_.terms(); ++term) {
      for (std::size_t l = 0; l < loads_.size(); ++l)
        Math::gather(loads_.distance(term)[l], loads_.locations(), loads_.size(),
                     ordered_[term][l]);
    }
  }

  void swap(std::size_t r, std::size_t s) {
    for (PaddedRows<Entry>& ordered : ordered_) {
      Entry* row = ordered[0];
      const std::size_t stride = ordered.stride();
      for (std::size_t l = 0, size = loads_.size(); l < size; ++l, row += stride)
        std::swap(row[r], row[s]);
    }
  }

  struct Pricer {
    const OrderedDistances& owner;
    Contact<N> contact{owner.loads_};
    View<Entry> ordered{owner.ordered_[0]};
    std::size_t size = owner.loads_.size();
    bool has_more = owner.loads_.has_linear() || owner.loads_.terms() > 1;

    HWY_INLINE typename N::Sum operator()(std::size_t i, std::size_t j) const {
      const Entry* at_i = ordered[contact.p[i]];
      const auto delta = Math::dot_of_differences(contact.flow[i], contact.flow[j],
                                                  ordered[contact.p[j]], at_i, size) +
                         2 * contact.flow[i][j] * at_i[j];
      return has_more ? delta + owner.rest_of_delta(i, j) : delta;
    }
  };

 private:
  std::int64_t cycles(std::size_t each_term) const {
    return static_cast<std::int64_t>(each_term * loads_.terms());
  }

  typename N::Sum rest_of_delta(std::size_t i, std::size_t j) const {
    const std::int32_t* p = loads_.locations();
    const auto linear = loads_.has_linear() ? linear_delta(loads_, i, j) : 0;
    if (loads_.terms() == 1) return linear;
    return linear + Math::dot_of_differences(loads_.flow(1)[i], loads_.flow(1)[j],
                                             ordered_[1][p[j]], ordered_[1][p[i]], loads_.size());
  }

  const Loads<N>& loads_;
  std::vector<PaddedRows<Entry>> ordered_;
};

// Keeps every delta, for dense flows.
template <class N>
class EveryDelta : public DeltaTable<N> {
 public:
  using Sum = typename N::Sum;

  EveryDelta(const Tables<N>& tables, const Placement& placement)
      : DeltaTable<N>(tables, placement, false),
        size_(static_cast<std::int64_t>(tables.size)),
        // A table that outgrows the second-level cache is slower in every way.
        slowdown_(tables.size * tables.size * sizeof(Sum) > 1'000'000 ? 3 : 1),
        vectors_(size_ * static_cast<std::int64_t>((tables.size / Algebra<N>::lanes + 1) *
                                                   tables.flows.size())) {}

  std::int64_t proposal_cost() const { return 1 + slowdown_; }
  std::int64_t swap_cost() const {
    return 60 + 3 * size_ + vectors_ * slowdown_ * 2 / std::int64_t{N::per_word};
  }
  std::int64_t build_cost() const {
    return size_ * (2 * size_ + vectors_ / std::int64_t{2 * N::per_word});
  }

  struct Pricer {
    EveryDelta& owner;
    const Sum *cross = owner.triangle().entries(), *own = owner.triangle().own();
    const std::uint32_t* column = owner.triangle().columns();

    HWY_INLINE Sum operator()(std::size_t i, std::size_t j) const {
      return cross[column[i] + j * Algebra<N>::lanes] - own[j] - own[i];
    }
  };

 private:
  std::int64_t size_, slowdown_, vectors_;
};

// Keeps every load, for sparse flows, of which a swap changes few.
template <class N>
class LoadTable {
 public:
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;
  using Math = Algebra<N>;

  explicit LoadTable(Loads<N>& loads)
      : loads_(loads),
        own_(loads.size()),
        changed_(loads.size() + 1),
        w_(Math::padded(loads.size())) {
    const std::size_t size = loads.size();
    const std::size_t vectors = size / Math::lanes + 1;
    // A table that outgrows the second-level cache is slower in every way.
    const std::size_t slowdown = size * size * sizeof(Sum) > 1'000'000 ? 3 : 1;
    proposal_cost_ = static_cast<std::int64_t>(2 + 3 * slowdown);
    for (std::size_t term = 0; term < loads.terms(); ++term) {
      const std::size_t nonzeros = loads.flow(term).nonzeros();
      const std::size_t rows = std::min(size, 2 * nonzeros / std::max<std::size_t>(size, 1) + 1);
      swap_cost_ += static_cast<std::int64_t>(size + rows * (vectors * slowdown * 3 / 2 + 4));
      build_cost_ += static_cast<std::int64_t>(size * size + nonzeros * vectors);
    }
  }

  std::int64_t proposal_cost() const { return proposal_cost_; }
  std::int64_t swap_cost() const { return swap_cost_; }
  std::int64_t build_cost() const { return build_cost_; }

  void build(const sdk::Setup& setup) {
    const std::size_t size = loads_.size();
    if (table_.empty()) table_ = PaddedRows<Sum>(round_up(size, Loads<N>::batch), size);
    for (std::size_t i = 0; i < size; i += Loads<N>::batch) {
      if (size > 200) setup.stop_if_asked();
      loads_.template compute<Loads<N>::batch>(i, table_[i], table_.stride());
    }
    for (std::size_t i = 0; i < size; ++i) own_[i] = table_[i][loads_.locations()[i]];
  }

  void swap(std::size_t r, std::size_t s) {
    const std::int32_t* p = loads_.locations();
    const std::size_t size = loads_.size();
    for (std::size_t term = 0; term < loads_.terms(); ++term) {
      const Entry *flow_r = loads_.flow(term)[r], *flow_s = loads_.flow(term)[s];
      const Entry *at_b = loads_.distance(term)[p[r]], *at_a = loads_.distance(term)[p[s]];
      Sum* HWY_RESTRICT w = w_.data();
      for (std::size_t l = 0, end = Math::padded(size); l < end; ++l) w[l] = at_b[l] - at_a[l];
      for (const std::uint32_t i : rows_that_change(loads_.flow(term), r, s)) {
        const auto u = static_cast<Entry>(flow_r[i] - flow_s[i]);
        own_[i] += u * w[p[i]];
        const auto factor = Math::all(N::per_word == 2 ? Math::pair(u, 0) : u);
        Sum* row = table_[i];
        for (std::size_t l = 0; l < size; l += Math::lanes)
          Math::store(Math::add_product(Math::load(row + l), factor, Math::load(w + l)), row + l);
      }
    }
    own_[r] = table_[r][p[r]];
    own_[s] = table_[s][p[s]];
  }

  struct Pricer {
    const LoadTable& owner;
    Contact<N> contact{owner.loads_};
    View<Sum> table{owner.table_};
    const Sum* own = owner.own_.data();

    HWY_INLINE Sum operator()(std::size_t i, std::size_t j) const {
      return table[i][contact.p[j]] + table[j][contact.p[i]] - own[i] - own[j] + contact(i, j);
    }
  };

  void checkpoint(sdk::StateArchive& state) { state(table_, own_); }

 private:
  // Those where u is not 0.
  std::span<const std::uint32_t> rows_that_change(const Side<N>& flow, std::size_t r,
                                                  std::size_t s) {
    const Entry *flow_r = flow[r], *flow_s = flow[s];
    std::uint32_t* end = changed_.data();
    for (const auto& link : flow.links(r)) {
      *end = link.column;
      end += link.value != 0 && link.value != flow_s[link.column] ? 1 : 0;
    }
    for (const auto& link : flow.links(s)) {
      *end = link.column;
      end += link.value != 0 && flow_r[link.column] == 0 ? 1 : 0;
    }
    return {changed_.data(), end};
  }

  Loads<N>& loads_;
  std::int64_t proposal_cost_ = 0, swap_cost_ = 0, build_cost_ = 0;
  PaddedRows<Sum> table_;
  std::vector<Sum> own_;
  std::vector<std::uint32_t> changed_;
  Aligned<Sum> w_;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
