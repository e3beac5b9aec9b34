#include <tabusa/sdk.hpp>
#include <tabusa/sdk/stage.hpp>

using namespace tabusa::sdk;

// Iterated local search that makes several tries from each current solution. They run side by side,
// and the best of them is offered to the acceptance criterion.
class BestOfSeveral {
 public:
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "Iterated local search with several tries in each turn";
  static constexpr std::array parameters{
      child("run", "The stage that improves each try").required(),
      component("perturb", "How a try is made", TABUSA_KIND_PERTURBATION)
          .defaults_to("random-moves"),
      component("accept", "Whether to go on from the best try", TABUSA_KIND_ACCEPTANCE)
          .defaults_to("not-worse"),
      integer("tries", "Tries in each turn").at_least(1).at_most(1000).defaults_to("4")};

  explicit BestOfSeveral(const Setup& setup)
      : run_(setup.handle("run")),
        perturb_(setup.handle("perturb")),
        tries_(setup.integer("tries")),
        path_(setup, "accept") {}

  void begin(const StageState& state, std::uint64_t seed) { path_.begin(state, seed); }

  // Without a current solution, each try starts from a new one.
  void ask(const StageState& state, Batch& batch) const {
    for (std::int64_t k = 0; k < tries_; ++k) {
      batch.add({.stage = run_,
                 .start = path_.current().solution,
                 .perturbation = perturb_,
                 .stalled = state.stalled});
    }
  }

  void tell(const StageState& state, std::span<const JobResult> results) {
    const JobResult* winner = results.data();
    for (const JobResult& result : results) {
      if (state.is_better(result.best.score, winner->best.score)) winner = &result;
    }
    path_.offer(state, *winner);
  }

  void adopt(const StageState& state) { path_.move_to(state.best); }

  // Names the members that change, so that a run can go on from a checkpoint.
  void checkpoint(StateArchive& state) { state(path_); }

 private:
  Handle run_, perturb_;
  std::int64_t tries_;
  Trajectory path_;
};

TABUSA_PLUGIN("@NAME@", stage<BestOfSeveral>)
