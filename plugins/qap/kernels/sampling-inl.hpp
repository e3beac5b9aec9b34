#if defined(TABUSA_QAP_SAMPLING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_SAMPLING_INL
#undef TABUSA_QAP_SAMPLING_INL
#else
#define TABUSA_QAP_SAMPLING_INL
#endif

#include "qap/kernels/kernel.hpp"
#include "qap/kernels/sparse_pricer-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// Prices swaps one at a time, for annealing and the like. While many are accepted it prices them
// directly; while few are, from a table. It adds up what the other way would have saved, and
// changes over when that would have paid for the change. This counts proposals and moves and
// nothing else, so that real data rounds the same however the proposals are batched.
template <class N>
class SamplingTracker final : public SwapTracker {
 public:
  SamplingTracker(const Tables<N>& tables, const sdk::Setup& setup)
      : setup_(setup),
        scale_(tables.scale),
        placement_(tables.size, tables.twins),
        // The sparser matrix does best as the flow.
        loads_(tables, placement_,
               are_sparse(tables.distances) &&
                   2 * tables.distances[0].nonzeros() < tables.flows[0].nonzeros()),
        linked_(loads_),
        ordered_(loads_),
        load_table_(loads_),
        delta_table_(tables, placement_),
        uses_links_(linked_.proposal_cost() < ordered_.proposal_cost()),
        is_sparse_(loads_.is_exchanged() || are_sparse(tables.flows)),
        table_costs_(is_sparse_ ? costs_of(load_table_) : costs_of(delta_table_)),
        saved_by_proposal_(std::max<std::int64_t>(
            std::min(linked_.proposal_cost(), ordered_.proposal_cost()) - table_costs_.proposal,
            1)),
        lost_by_swap_(table_costs_.swap - (uses_links_ ? 0 : ordered_.swap_cost())),
        cost_of_changing_(table_costs_.build + ordered_.build_cost() + 1) {}

  void reset(sdk::Solution solution, bool afresh) override {
    if (is_built_ && !afresh) {
      const auto swaps = static_cast<std::int64_t>(placement_.swaps_to(solution));
      if (uses_table_ ? swaps * table_costs_.swap < table_costs_.build
                      : swaps * ordered_.swap_cost() < ordered_.build_cost()) {
        return placement_.lead_to(solution, *this);
      }
    }
    placement_.assign(solution);
    change_to(false);
  }

  void moved(sdk::Solution /*solution*/, const sdk::Move& move) override {
    swap(move.a, move.b);
    regret_ = std::max<std::int64_t>(regret_ + (uses_table_ ? lost_by_swap_ : -lost_by_swap_), 0);
    if (regret_ >= cost_of_changing_) change_to(!uses_table_);
  }

  void deltas(sdk::Solution /*solution*/, std::span<const sdk::Move> moves,
              std::span<sdk::Cost> deltas) override {
    const sdk::Cost any = sdk::infinity;
    for (std::size_t k = 0; k < moves.size(); ++k) {
      const sdk::Accepted found = first_acceptable({}, {moves.subspan(k, 1), &any, 0});
      deltas[k] = found.index == 0 ? found.delta : sdk::infinity;
    }
  }

  sdk::Accepted first_acceptable(sdk::Solution /*solution*/,
                                 const sdk::Proposals& proposals) override {
    const std::size_t count = proposals.moves.size();
    std::size_t done = 0;
    if (!uses_table_) {
      const bool changes_soon =
          regret_ + saved_by_proposal_ * static_cast<std::int64_t>(count) > cost_of_changing_;
      done = changes_soon ? (cost_of_changing_ - regret_) / saved_by_proposal_ : count;
      const sdk::Accepted found =
          uses_links_ ? search(typename OwnLoads<N>::Pricer{linked_}, proposals, 0, done)
                      : search(typename OrderedDistances<N>::Pricer{ordered_}, proposals, 0, done);
      regret_ += saved_by_proposal_ * static_cast<std::int64_t>(std::min(found.index + 1, done));
      if (found.index < done || done == count) return found;
      change_to(true);
    }
    const sdk::Accepted found =
        is_sparse_ ? search(typename LoadTable<N>::Pricer{load_table_}, proposals, done, count)
                   : search(typename EveryDelta<N>::Pricer{delta_table_}, proposals, done, count);
    regret_ = std::max<std::int64_t>(
        regret_ -
            saved_by_proposal_ * static_cast<std::int64_t>(std::min(found.index + 1, count) - done),
        0);
    return found;
  }

  void shortlist(sdk::Solution /*solution*/, sdk::Shortlist& /*list*/) override {
    throw std::logic_error("a tracker that samples has no shortlist");
  }

  void checkpoint(sdk::StateArchive& state) override {
    state(placement_, uses_table_);
    if (state.restores()) change_to(uses_table_);
    state(regret_);
    if (uses_table_) return is_sparse_ ? state(load_table_) : state(delta_table_);
    if (uses_links_) state(linked_);
  }

  void swap(std::size_t r, std::size_t s) {
    placement_.swap(r, s);
    if (loads_.is_exchanged()) {
      r = placement_.locations()[r];
      s = placement_.locations()[s];
    }
    if (uses_table_) {
      is_sparse_ ? load_table_.swap(r, s) : delta_table_.swap(r, s);
    } else if (uses_links_) {
      linked_.swap(r, s);
    } else {
      ordered_.swap(r, s);
    }
  }

 private:
  struct Costs {
    std::int64_t proposal, swap, build;
  };

  static Costs costs_of(const auto& table) {
    return {table.proposal_cost(), table.swap_cost(), table.build_cost()};
  }

  static bool are_sparse(const std::vector<Side<N>>& terms) {
    return std::ranges::all_of(terms, &Side<N>::is_sparse);
  }

  void change_to(bool table) {
    is_built_ = false;
    uses_table_ = table;
    regret_ = 0;
    if (table) {
      is_sparse_ ? load_table_.build(setup_) : delta_table_.build(setup_);
    } else if (uses_links_) {
      linked_.build();
    } else {
      ordered_.build();
    }
    is_built_ = true;
  }

  // The index is `end` if no proposal passes.
  template <class Pricer>
  HWY_NOINLINE sdk::Accepted search(Pricer price, const sdk::Proposals& proposals,
                                    std::size_t begin, std::size_t end) const {
    const sdk::Move* moves = proposals.moves.data();
    const sdk::Cost* highest = proposals.highest;
    const sdk::Cost current = proposals.current;
    const double scale = scale_;
    const bool is_plain = !placement_.has_twins() && !loads_.is_exchanged();
    for (std::size_t k = begin; k < end; ++k) {
      std::size_t i = moves[k].a;
      std::size_t j = moves[k].b;
      if (!is_plain) {
        if (placement_.is_idle(moves[k])) continue;
        if (loads_.is_exchanged()) {
          i = placement_.locations()[i];
          j = placement_.locations()[j];
        }
      }
      const sdk::Cost delta = scale * static_cast<double>(price(i, j));
      if (current + delta <= highest[k]) [[unlikely]]
        return {k, delta};
    }
    return {end, 0};
  }

  sdk::Setup setup_;
  double scale_;
  Placement placement_;
  Loads<N> loads_;
  OwnLoads<N> linked_;
  OrderedDistances<N> ordered_;
  LoadTable<N> load_table_;
  EveryDelta<N> delta_table_;

  bool uses_links_, is_sparse_;
  Costs table_costs_;
  // By the table, against pricing directly.
  std::int64_t saved_by_proposal_, lost_by_swap_, cost_of_changing_;
  bool is_built_ = false, uses_table_ = false;
  std::int64_t regret_ = 0;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
