#if defined(TABUSA_QAP_SCANNING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TABUSA_QAP_SCANNING_INL
#undef TABUSA_QAP_SCANNING_INL
#else
#define TABUSA_QAP_SCANNING_INL
#endif

#include "qap/kernels/delta_table-inl.hpp"
#include "qap/kernels/kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace tabusa::qap::HWY_NAMESPACE {

// For searches that look at every swap between two moves, as tabu search does.
template <class N>
class ScanningTracker final : public SwapTracker {
 public:
  ScanningTracker(const Tables<N>& tables, const sdk::Setup& setup)
      : tables_(tables),
        setup_(setup),
        placement_(tables.size, tables.twins),
        table_(tables, placement_, true) {}

  void reset(sdk::Solution solution, bool afresh) override {
    // Building the table costs about as much as a quarter of the size in swaps.
    if (is_built_ && !afresh &&
        placement_.swaps_to(solution) <= std::min<std::size_t>(tables_.size / 4, 64)) {
      return placement_.lead_to(solution, *this);
    }
    placement_.assign(solution);
    is_built_ = false;
    table_.build(setup_);
    is_built_ = true;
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
    table_.triangle().shortlist(list);
  }

  void checkpoint(sdk::StateArchive& state) override { state(placement_, table_); }

  void swap(std::size_t r, std::size_t s) {
    placement_.swap(r, s);
    table_.swap(r, s);
  }

 private:
  sdk::Cost delta(const sdk::Move& move) {
    return placement_.is_idle(move)
               ? sdk::infinity
               : tables_.scale * static_cast<double>(table_.triangle().delta(move.a, move.b));
  }

  const Tables<N>& tables_;
  sdk::Setup setup_;
  Placement placement_;
  DeltaTable<N> table_;
  bool is_built_ = false;
};

}  // namespace tabusa::qap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
