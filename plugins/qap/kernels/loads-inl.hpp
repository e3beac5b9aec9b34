// A facility's load at a location is what it would pay there, given where all the others are:
//
//   load(i, l) = linear(i, l) + the sum over terms and k of flow(i, k) distance(l, p[k])
//
// Both trackers rest on two facts. With the flow and distance of the symmetric term,
//
//   delta(i, j) = load(i, p[j]) + load(j, p[i]) - load(i, p[i]) - load(j, p[j])
//                 + 2 flow(i, j) distance(p[i], p[j]),
//
// and when r and s leave the locations a and b, each term adds u[i] w[l] to every load(i, l), where
// u = flow(r, .) - flow(s, .) and w = distance(b, .) - distance(a, .).
#if defined(TABUSA_QAP_LOADS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_LOADS_INL
#undef TABUSA_QAP_LOADS_INL
#else
#define TABUSA_QAP_LOADS_INL
#endif

#include "qap/kernels/algebra-inl.hpp"
#include "qap/kernels/placement.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// The instance as it is, or exchanged: with locations for facilities and the inverse permutation,
// which is the same problem.
template <class N>
class Loads {
 public:
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;
  using Math = Algebra<N>;
  // How many rows `compute` takes at once to spare the memory.
  static constexpr std::size_t batch = 4;

  Loads(const Tables<N>& tables, const Placement& placement, bool exchanged)
      : tables_(tables),
        exchanged_(exchanged),
        flows_(exchanged ? tables.distances : tables.flows),
        distances_(exchanged ? tables.flows : tables.distances),
        locations_(exchanged ? placement.facilities() : placement.locations()),
        facilities_(exchanged ? placement.locations() : placement.facilities()),
        permuted_(batch, tables.size) {}

  std::size_t size() const { return tables_.size; }
  std::size_t terms() const { return flows_.size(); }
  bool is_exchanged() const { return exchanged_; }
  const Side<N>& flow(std::size_t term) const { return flows_[term]; }
  const Side<N>& distance(std::size_t term) const { return distances_[term]; }
  const std::int32_t* locations() const { return locations_; }

  bool has_linear() const { return !tables_.linear.empty(); }
  Sum linear(std::size_t i, std::size_t l) const {
    return exchanged_ ? tables_.linear[l][i] : tables_.linear[i][l];
  }

  // load(i, .) for the facilities from `first` on, into rows that are `stride` apart. Rows past the
  // last facility get anything.
  template <std::size_t Count>
  void compute(std::size_t first, Sum* out, std::size_t stride) {
    const std::size_t count = std::min(Count, size() - first);
    for (std::size_t row = 0; row < count; ++row) {
      Sum* HWY_RESTRICT loads = out + row * stride;
      for (std::size_t l = 0; l < size(); l += Math::lanes) Math::store(Math::all(0), loads + l);
      for (std::size_t l = 0; has_linear() && l < size(); ++l) loads[l] = linear(first + row, l);
    }
    for (std::size_t term = 0; term < terms(); ++term) {
      // Reading the antisymmetric matrix by rows in place of columns turns its sign.
      const Entry sign = term == 0 ? 1 : -1;
      if (flow(term).is_sparse()) {
        for (std::size_t row = 0; row < count; ++row) {
          for (const auto& link : flow(term).links(first + row)) {
            if (link.value != 0)
              Math::add_multiple(sign * link.value, distance(term)[locations_[link.column]], size(),
                                 out + row * stride);
          }
        }
        continue;
      }
      for (std::size_t row = 0; row < count; ++row) {
        Math::gather(flow(term)[first + row], facilities_, size(), permuted_[row]);
        for (std::size_t l = 0; term > 0 && l < size(); ++l) permuted_[row][l] *= sign;
      }
      Math::template add_products<Count>(permuted_[0], permuted_.stride(), distance(term), size(),
                                         out, stride);
    }
  }

 private:
  const Tables<N>& tables_;
  bool exchanged_;
  const std::vector<Side<N>>&flows_, &distances_;
  const std::int32_t *locations_, *facilities_;
  PaddedRows<Entry> permuted_;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
