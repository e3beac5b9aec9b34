#pragma once

#include <algorithm>
#include <tabusa/sdk.hpp>
#include <tabusa/sdk/stage.hpp>
#include <vector>

namespace tabusa::methods {

// Each trial is a whole run in small, with schedules of its own. A race between the beginnings of
// long runs would drop every method that starts slowly, as annealing does.
class Trials {
 public:
  static constexpr auto name = "trials";
  static constexpr auto summary =
      "Successive halving: gives each stage a short trial, and the better half longer ones, until "
      "one is left to run for the rest (Karnin, Koren and Somekh 2013)";
  static constexpr std::uint32_t traits = TABUSA_TRAIT_FINISHES;
  static constexpr std::array parameters{
      sdk::child("stages", "The contenders; of two that do equally well, the earlier wins")
          .list()
          .required(),
      sdk::share("trial",
                 "The share of the steps or time for each first trial; it doubles each round")
          .above(0)
          .at_most(0.25)
          .defaults_to("3%")
          .tuned(0.005, 0.1)
          .logarithmically()};

  explicit Trials(const sdk::Setup& setup)
      : stages_(sdk::Argument(setup, "stages").handles()), first_share_(setup.real("trial")) {}

  void begin(const sdk::StageState& state, std::uint64_t /*seed*/) {
    start_ = state.best;
    share_ = first_share_;
    left_.clear();
    for (std::size_t place = 0; place < stages_.size(); ++place) left_.push_back({place});
  }

  // Trials build their own starts, since from a good one they would all tie.
  void ask(const sdk::StageState& /*state*/, sdk::Batch& batch) const {
    if (left_.size() == 1) {
      batch.add({.stage = stages_[left_[0].place], .start = start_.solution});
      return batch.finish();
    }
    for (const Contender& contender : left_)
      batch.add({.stage = stages_[contender.place], .share = share_});
  }

  void tell(const sdk::StageState& /*state*/, std::span<const sdk::JobResult> results) {
    if (left_.size() == 1) return;
    for (std::size_t k = 0; k < left_.size(); ++k) {
      if (tabusa_is_better(results[k].best.score, left_[k].best, 0) != 0)
        left_[k].best = results[k].best.score;
    }
    std::ranges::sort(left_, {}, [](const Contender& contender) {
      return std::tuple(contender.best.violation, contender.best.cost, contender.place);
    });
    left_.resize((left_.size() + 1) / 2);
    share_ = std::min(2 * share_, 1.0);
  }

  void report(sdk::Report& report) const {
    if (left_.size() != 1) return;
    std::vector<double> wins(stages_.size());
    wins[left_[0].place] = 1;
    report.add("wins", wins);
  }

  void checkpoint(sdk::StateArchive& state) { state(start_, share_, left_); }

 private:
  struct Contender {
    std::size_t place = 0;
    tabusa_score best{sdk::infinity, sdk::infinity};
  };

  std::vector<sdk::Handle> stages_;
  double first_share_;

  sdk::Scored start_;
  double share_ = 0;
  std::vector<Contender> left_;
};

}  // namespace tabusa::methods
