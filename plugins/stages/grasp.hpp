#pragma once

#include "stages/pool.hpp"
#include "stages/seeds.hpp"

namespace tabusa::methods {

// GRASP with evolutionary path relinking (Resende and Werneck 2004). A round has three parts, each
// of which improves its solutions and offers them to the elite:
//
//   1. Build new solutions.
//   2. Relink each of them with a member of the elite.
//   3. Relink members with each other, for as long as that changes the elite.
class Grasp {
 public:
  static constexpr auto name = "grasp";
  static constexpr auto summary =
      "Improves randomised greedy solutions, keeps an elite, and relinks them with it and its "
      "members with each other (Feo and Resende 1995; Resende and Werneck 2004)";
  static constexpr std::array parameters{
      sdk::child("run", "The stage that improves each new or relinked solution").required(),
      sdk::component("start", "Builds the new solutions", TABUSA_KIND_CONSTRUCTOR)
          .defaults_to("greedy"),
      sdk::component("relink", "Finds a solution between two others", TABUSA_KIND_CROSSOVER)
          .defaults_to("relink"),
      sdk::count("elite", "How many solutions it keeps")
          .at_least(2)
          .at_most(1000)
          .defaults_to("10")
          .tuned(4, 64)
          .logarithmically(),
      sdk::count("spacing",
                 "A solution that differs from a better member in fewer places than this stays "
                 "only if no other is left")
          .at_least(1)
          .at_most(1e9)
          .defaults_to("0.2n")
          .tuned(0.02, 0.8)
          .per_size(),
      sdk::integer("starts", "New solutions in a round, and so the most threads that it can use")
          .at_least(1)
          .at_most(1000)
          .defaults_to("8")};

  explicit Grasp(const sdk::Setup& setup)
      : run_(setup.handle("run")),
        construct_(setup.handle("start")),
        relink_(setup.handle("relink")),
        spacing_(static_cast<std::int32_t>(setup.integer("spacing"))),
        newcomers_(setup.integer("starts")),
        elite_(setup, setup.integer("elite"), newcomers_.size()) {}

  void begin(const sdk::StageState& /*state*/, std::uint64_t seed) {
    random_ = sdk::Random(seed_for(seed, Purpose::choose));
    phase_ = Phase::building;
    elite_.clear();
  }

  void ask(const sdk::StageState& state, sdk::Batch& batch) {
    for (std::size_t index = 0; index < newcomers_.size(); ++index)
      batch.add(job_for(state, index));
  }

  void tell(const sdk::StageState& /*state*/, std::span<const sdk::JobResult> results) {
    for (std::size_t index = 0; index < results.size(); ++index) {
      if (phase_ == Phase::building) newcomers_[index] = results[index].best;
      elite_.add(results[index].best);
    }
    const bool has_changed = elite_.select(spacing_);
    if (phase_ == Phase::building) {
      if (elite_.vacancies() == 0) phase_ = Phase::linking_newcomers;
    } else {
      phase_ = phase_ == Phase::linking_newcomers || has_changed ? Phase::linking_members
                                                                 : Phase::building;
    }
  }

  void adopt(const sdk::StageState& state) { elite_.replace_worst(state.best); }

  void checkpoint(sdk::StateArchive& state) { state(newcomers_, elite_, random_, phase_); }

 private:
  enum class Phase { building, linking_newcomers, linking_members };

  sdk::Job job_for(const sdk::StageState& state, std::size_t index) {
    if (phase_ == Phase::building) {
      if (state.jobs + index == 0 && state.best.exists())
        return {.stage = run_, .start = state.best.solution};
      return {.stage = run_, .constructor = construct_};
    }
    auto [from, to] = elite_.draw_pair(random_);
    if (phase_ == Phase::linking_newcomers) {
      // The newcomer may have joined the elite, and must not be linked with itself.
      if (std::ranges::equal(from, newcomers_[index].solution)) from = to;
      to = newcomers_[index].solution;
    }
    return {.stage = run_, .start = from, .mate = to, .crossover = relink_};
  }

  sdk::Handle run_, construct_, relink_;
  std::int32_t spacing_;
  std::vector<sdk::Scored> newcomers_;
  Pool elite_;
  sdk::Random random_;
  Phase phase_ = Phase::building;
};

}  // namespace tabusa::methods
