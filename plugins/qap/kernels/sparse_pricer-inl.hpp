// The pricer (see pricers-inl.hpp) for sparse flows.
#if defined(TABUSA_QAP_SPARSE_PRICER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_SPARSE_PRICER_INL
#undef TABUSA_QAP_SPARSE_PRICER_INL
#else
#define TABUSA_QAP_SPARSE_PRICER_INL
#endif

#include "qap/kernels/pricers-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// A sparse flow matrix with the locations of the facilities in place of its columns.
template <class N>
class PlacedLinks {
 public:
  using Link = typename Side<N>::Link;

  explicit PlacedLinks(const Side<N>& flow, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) {
      first_.push_back(static_cast<std::uint32_t>(links_.size()));
      links_.insert(links_.end(), flow.links(i).begin(), flow.links(i).end());
    }
    // The links to a facility come in the order of those from it.
    std::vector<std::uint32_t> next = first_;
    for (std::uint32_t k = 0; k < links_.size(); ++k)
      way_back_.push_back(links_[k].value != 0 ? next[links_[k].column]++ : k);
    first_.push_back(static_cast<std::uint32_t>(links_.size()));
  }

  void place(std::size_t facility, std::int32_t location) {
    for (std::size_t k = first_[facility]; k < first_[facility + 1]; ++k)
      links_[way_back_[k]].column = static_cast<std::uint16_t>(location);
  }

  struct Reader {
    const Link* links;
    const std::uint32_t* first;

    // The facility's load, given the distances from a location.
    HWY_INLINE typename N::Sum load(std::size_t facility, const typename N::Entry* distance) const {
      typename N::Sum sum = 0;
      for (const Link *link = links + first[facility], *end = links + first[facility + 1];
           link != end; link += Side<N>::link_block) {
        HWY_UNROLL(4)
        for (std::size_t k = 0; k < Side<N>::link_block; ++k)
          sum += link[k].value * distance[link[k].column];
      }
      return sum;
    }
  };
  Reader reader() const { return {links_.data(), first_.data()}; }

 private:
  std::vector<Link> links_;
  std::vector<std::uint32_t> first_, way_back_;
};

// Keeps each facility's own load, and sums the other two over the flows that are not 0. A sweep
// stays with one facility for long, so then all of its loads are worked out at once.
template <class N>
class OwnLoads {
 public:
  using Entry = typename N::Entry;
  using Sum = typename N::Sum;

  explicit OwnLoads(Loads<N>& loads)
      : loads_(loads), own_(loads.size()), row_(Algebra<N>::padded(loads.size())) {}

  std::int64_t proposal_cost() const {
    std::size_t links = 0;
    for (std::size_t term = 0; term < loads_.terms(); ++term) {
      if (!loads_.flow(term).is_sparse()) return std::numeric_limits<std::int32_t>::max();
      links += loads_.flow(term).nonzeros() / std::max<std::size_t>(loads_.size(), 1) +
               Side<N>::link_block;
    }
    return static_cast<std::int64_t>(12 + 2 * links);
  }

  void build() {
    const std::int32_t* p = loads_.locations();
    while (links_.size() < loads_.terms())
      links_.emplace_back(loads_.flow(links_.size()), loads_.size());
    for (PlacedLinks<N>& links : links_) {
      for (std::size_t i = 0; i < loads_.size(); ++i) links.place(i, p[i]);
    }
    for (std::size_t i = 0; i < loads_.size(); ++i) own_[i] = load(i, p[i]);
    streak_ = 0;
  }

  void swap(std::size_t r, std::size_t s) {
    const std::int32_t* p = loads_.locations();
    for (std::size_t term = 0; term < loads_.terms(); ++term) {
      const Side<N>& flow = loads_.flow(term);
      const Entry *at_b = loads_.distance(term)[p[r]], *at_a = loads_.distance(term)[p[s]];
      for (const auto& link : flow.links(r))
        own_[link.column] += link.value * (at_b[p[link.column]] - at_a[p[link.column]]);
      for (const auto& link : flow.links(s))
        own_[link.column] += link.value * (at_a[p[link.column]] - at_b[p[link.column]]);
      links_[term].place(r, p[r]);
      links_[term].place(s, p[s]);
      if (flow[steady_][r] != flow[steady_][s]) streak_ = 0;
    }
    own_[r] = load(r, p[r]);
    own_[s] = load(s, p[s]);
  }

  struct Pricer {
    OwnLoads& owner;
    Contact<N> contact{owner.loads_};
    const Sum *own = owner.own_.data(), *row = owner.row_.data();
    typename PlacedLinks<N>::Reader links = owner.links_[0].reader();
    bool has_more = owner.loads_.has_linear() || owner.loads_.terms() > 1;
    // The facility whose loads are in the row, if it is known, with its flows and distances.
    std::size_t steady = std::numeric_limits<std::size_t>::max();
    const Entry *flow = nullptr, *distance = nullptr;

    HWY_INLINE Sum operator()(std::size_t i, std::size_t j) {
      const std::size_t l = contact.p[j];
      if (i == steady) [[likely]]
        return row[l] + links.load(j, distance) - own[i] - own[j] + 2 * flow[j] * distance[l];
      const Sum loads = owner.load_in_streak(i, l) + owner.load(j, contact.p[i]);
      steady = owner.has_row() && !has_more ? i : std::numeric_limits<std::size_t>::max();
      flow = contact.flow[i];
      distance = contact.distance[contact.p[i]];
      return loads - own[i] - own[j] + contact(i, j);
    }
  };

  void checkpoint(sdk::StateArchive& state) { state(own_, steady_, streak_, row_); }

 private:
  HWY_INLINE Sum load(std::size_t i, std::size_t l) const {
    Sum sum = loads_.has_linear() ? loads_.linear(i, l) : 0;
    for (std::size_t term = 0; term < links_.size(); ++term)
      sum += links_[term].reader().load(i, loads_.distance(term)[l]);
    return sum;
  }

  bool has_row() const { return streak_ > patience_; }

  HWY_NOINLINE Sum load_in_streak(std::size_t i, std::size_t l) {
    if (std::exchange(steady_, i) != i) streak_ = 0;
    if (!has_row() && ++streak_ > patience_) loads_.template compute<1>(i, row_.data(), 0);
    return has_row() ? row_[l] : load(i, l);
  }

  Loads<N>& loads_;
  std::vector<PlacedLinks<N>> links_;
  std::vector<Sum> own_;
  // The first facility of the last `streak_` proposals. Past `patience_`, `row_` has its loads.
  std::size_t steady_ = 0, streak_ = 0, patience_ = 4 + loads_.size() / 128;
  Aligned<Sum> row_;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
