#if defined(TABUSA_QAP_SCANNING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_SCANNING_INL
#undef TABUSA_QAP_SCANNING_INL
#else
#define TABUSA_QAP_SCANNING_INL
#endif

#include <optional>

#include "qap/kernels/kernel.hpp"
#include "qap/kernels/loads-inl.hpp"
#include "qap/kernels/triangle-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// Keeps every swap's delta, for searches that look at all of them (after Taillard 1991). In the
// terms of loads-inl.hpp, cross(i, j) = load(i, p[j]) + load(j, p[i]) + 2 flow(i, j) distance(p[i],
// p[j]).
template <class N>
class ScanningTracker final : public SwapTracker {
 public:
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;
  using Math = Algebra<N>;

  ScanningTracker(const Tables<N>& tables, const sdk::Setup& setup)
      : tables_(tables),
        setup_(setup),
        size_(tables.size),
        placement_(size_, tables.twins),
        loads_(tables, placement_, false) {}

  void reset(sdk::Solution solution, bool afresh) override {
    // Building the table costs about as much as a fifth of the size in swaps.
    if (is_built_ && !afresh &&
        placement_.swaps_to(solution) <= std::min<std::size_t>(size_ / 5, 64)) {
      return placement_.lead_to(solution, *this);
    }
    placement_.assign(solution);
    build();
  }

  void moved(sdk::Solution /*solution*/, const sdk::Move& move) override { swap(move.a, move.b); }

  void deltas(sdk::Solution /*solution*/, std::span<const sdk::Move> moves,
              std::span<sdk::Cost> deltas) override {
    for (std::size_t k = 0; k < moves.size(); ++k) deltas[k] = delta(moves[k]);
  }

  sdk::Accepted first_acceptable(sdk::Solution /*solution*/,
                                 const sdk::Proposals& proposals) override {
    return proposals.first_acceptable([this](const sdk::Move& move)
                                          HWY_ATTR { return delta(move); });
  }

  void shortlist(sdk::Solution /*solution*/, sdk::Shortlist& list) override {
    triangle_->shortlist(list);
  }

  void swap(std::size_t r, std::size_t s) {
    if (r > s) std::swap(r, s);
    const std::size_t a = placement_.locations()[r];
    const std::size_t b = placement_.locations()[s];
    Sum* own = triangle_->own();
    const Sum old_delta = triangle_->delta(r, s);
    const Sum contact = 2 * tables_.flows[0][r][s] * tables_.distances[0][a][b];
    // load(r, b) + load(s, a), which become the two own loads.
    Sum own_together = triangle_->cross(r, s) - contact;
    triangle_->read(r, row_r_.data());
    triangle_->read(s, row_s_.data());
    placement_.swap(r, s);

    for (std::size_t term = 0; term < loads_.terms(); ++term) {
      find_differences(term, r, s, a, b);
      const Change& change = changes_[term];
      own_together += change.u[r] * change.v[r] + change.u[s] * change.v[s];
    }
    const Sum own_r = renew_rows(r, b);
    own[r] = own_r;
    own[s] = own_together - own_r;

    // Swapping back undoes the delta. The passes will add their part to this entry too.
    Sum between = own_together - old_delta;
    for (std::size_t term = 0; term < loads_.terms(); ++term) {
      const Change& change = changes_[term];
      between -= change.u[r] * change.v[s] + change.v[r] * change.u[s];
    }
    row_r_[s] = row_s_[r] = between;
    triangle_->write(r, row_r_.data());
    triangle_->write(s, row_s_.data());
    for (std::size_t term = 0; term < loads_.terms(); ++term) pass(changes_[term]);
  }

 private:
  // What a swap changes in one term: u as in loads-inl.hpp, v[j] = w[p[j]], y[j] = distance(b,
  // p[j]).
  struct Change {
    Aligned<Entry> u, v, y;
  };

  sdk::Cost delta(const sdk::Move& move) const {
    return placement_.is_idle(move)
               ? sdk::infinity
               : tables_.scale * static_cast<double>(triangle_->delta(move.a, move.b));
  }

  std::size_t padded() const { return Math::padded(size_); }

  void allocate() {
    triangle_.emplace(tables_, placement_);
    const Aligned<Entry> entries(padded());
    changes_.assign(loads_.terms(), {entries, entries, entries});
    row_r_ = row_s_ = fresh_ = Aligned<Sum>(padded());
    by_location_ = PaddedRows<Sum>(Loads<N>::batch, padded());
    uv_ = vu_ = PaddedRows<Sum>(Triangle<N>::words, padded());
  }

  void build() {
    is_built_ = false;
    if (!triangle_) allocate();
    const std::int32_t* p = placement_.locations();
    for (std::size_t i = 0; i < size_; ++i) {
      const std::size_t in_batch = i % Loads<N>::batch;
      if (in_batch == 0) {
        if (size_ > 200) setup_.stop_if_asked();
        loads_.template compute<Loads<N>::batch>(i, by_location_[0], by_location_.stride());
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
    triangle_->mirror();
    std::ranges::fill(changes_[0].u, 0);
    pass(changes_[0]);
    is_built_ = true;
  }

  void find_differences(std::size_t term, std::size_t r, std::size_t s, std::size_t a,
                        std::size_t b) {
    Entry* HWY_RESTRICT u = changes_[term].u.data();
    Entry* HWY_RESTRICT v = changes_[term].v.data();
    Entry* HWY_RESTRICT y = changes_[term].y.data();
    const Entry* flow_r = tables_.flows[term][r];
    const Entry* flow_s = tables_.flows[term][s];
    Math::gather(tables_.distances[term][b], placement_.locations(), size_, y);
    Math::gather(tables_.distances[term][a], placement_.locations(), size_, v);
    for (std::size_t j = 0, end = padded(); j < end; ++j) {
      u[j] = static_cast<Entry>(flow_r[j] - flow_s[j]);
      v[j] = static_cast<Entry>(y[j] - v[j]);
    }
  }

  // Turns the old rows r and s into the new ones, less what the passes will add, and updates the
  // other facilities' own loads. Row r takes two matrix-vector products. Row s is then free,
  // because the sum of the two rows has the same loads in it as before. Returns load(r, b).
  Sum renew_rows(std::size_t r, std::size_t b) {
    Sum* HWY_RESTRICT fresh = fresh_.data();
    Sum* HWY_RESTRICT row_r = row_r_.data();
    Sum* HWY_RESTRICT row_s = row_s_.data();
    Sum* HWY_RESTRICT own = triangle_->own();
    loads_.template compute<1>(r, by_location_[0], 0);
    Math::gather(by_location_[0], placement_.locations(), size_, fresh);
    for (std::size_t j = 0; loads_.has_linear() && j < size_; ++j) fresh[j] += loads_.linear(j, b);

    for (std::size_t term = 0; term < loads_.terms(); ++term) {
      const Entry* u = changes_[term].u.data();
      const Entry* v = changes_[term].v.data();
      add_loads_at_b(term, fresh);
      const Entry u_r = u[r];
      const Entry v_r = v[r];
      for (std::size_t j = 0, end = padded(); j < end; ++j) {
        fresh[j] -= u_r * v[j] + v_r * u[j];
        own[j] += u[j] * v[j];
      }
    }

    const Entry* flow = tables_.flows[0][r];
    const Change& symmetric = changes_[0];
    const Entry *u = symmetric.u.data(), *v = symmetric.v.data(), *y = symmetric.y.data();
    for (std::size_t j = 0, end = padded(); j < end; ++j) {
      const Sum renewed = fresh[j] + 2 * flow[j] * y[j];
      row_s[j] += row_r[j] + 2 * u[j] * v[j] - renewed;
      row_r[j] = renewed;
    }
    return by_location_[0][b];
  }

  // out[j] += the sum over k of flow(j, k) y[k]. It may spoil y for the antisymmetric term.
  void add_loads_at_b(std::size_t term, Sum* out) {
    const Side<N>& flow = tables_.flows[term];
    Entry* y = changes_[term].y.data();
    if (flow.nonzeros() * Math::lanes * N::per_word < size_ * size_ && flow.is_sparse()) {
      for (std::size_t j = 0; j < size_; ++j) {
        Sum sum = 0;
        for (const auto& link : flow.links(j)) sum += link.value * y[link.column];
        out[j] += sum;
      }
      return;
    }
    for (std::size_t k = 0; term > 0 && k < size_; ++k) y[k] = static_cast<Entry>(-y[k]);
    Math::template add_products<1>(y, 0, flow, size_, out, 0);
  }

  void pass(const Change& change) {
    const Entry *u = change.u.data(), *v = change.v.data();
    if constexpr (N::per_word == 2) {
      Sum* HWY_RESTRICT uv = uv_[0];
      Sum* HWY_RESTRICT vu = vu_[0];
      for (std::size_t j = 0, end = padded(); j < end; ++j) {
        uv[j] = Math::pair(u[j], v[j]);
        vu[j] = Math::pair(v[j], u[j]);
      }
    } else {
      for (Sum* to : {uv_[0], vu_[1]}) std::copy_n(u, size_, to);
      for (Sum* to : {uv_[1], vu_[0]}) std::copy_n(v, size_, to);
    }
    triangle_->add(uv_, vu_);
  }

  const Tables<N>& tables_;
  sdk::Setup setup_;
  std::size_t size_;
  Placement placement_;
  Loads<N> loads_;
  // Made at the first reset, since many trackers are never used.
  std::optional<Triangle<N>> triangle_;
  bool is_built_ = false;

  std::vector<Change> changes_;
  Aligned<Sum> row_r_, row_s_, fresh_;
  PaddedRows<Sum> by_location_, uv_, vu_;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
