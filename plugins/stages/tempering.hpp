#pragma once

#include <limits>
#include <tabusa/sdk/stage.hpp>

#include "stages/ladder.hpp"
#include "stages/seeds.hpp"

namespace tabusa::methods {

// Parallel tempering. Replicas exchange temperatures instead of solutions, which is equivalent and
// lets each keep its delta tables. Exchanges alternate between the even and the odd gaps of the
// ladder.
class Tempering {
 public:
  static constexpr auto name = "tempering";
  static constexpr auto summary =
      "Replica exchange: copies of a search run side by side on a ladder of temperatures, and "
      "neighbours exchange them (Hukushima and Nemoto 1996)";
  static constexpr std::array parameters{
      sdk::child("run", "The search to copy; its criterion must have a temperature").required(),
      sdk::integer("replicas", "How many copies, and so the most threads that it can use")
          .at_least(2)
          .at_most(4096)
          .defaults_to("8")
          .tuned(4, 32)
          .logarithmically(),
      sdk::count("interval", "The steps of each replica between two exchanges")
          .at_least(1)
          .at_most(1e15)
          .defaults_to("2n^2"),
      sdk::real("hot", "The highest temperature, as a share of the mean change in cost")
          .above(0)
          .defaults_to("0.3")
          .tuned(0.05, 1)
          .logarithmically(),
      sdk::real("cold", "The lowest temperature, likewise")
          .above(0)
          .defaults_to("0.02")
          .tuned(0.002, 0.05)
          .logarithmically(),
      sdk::real("scale", "What `hot` and `cold` are shares of, in units of cost; measured if unset")
          .above(0)};

  static std::uint32_t review(const sdk::Setup& setup) {
    if ((sdk::Argument(setup, "run").traits() & TABUSA_TRAIT_TEMPERATURE) == 0) {
      throw sdk::BadInput(
          "run must be a search whose criterion has a temperature, such as `accept: metropolis`");
    }
    if (setup.real("cold") > setup.real("hot")) throw sdk::BadInput("cold is above hot; lower it");
    return 0;
  }

  explicit Tempering(const sdk::Setup& setup)
      : run_(setup.handle("run")),
        interval_(setup.integer("interval")),
        hot_(setup.real("hot")),
        cold_(setup.real("cold")),
        scale_(setup.real("scale")),
        replica_at_(setup.integer("replicas")),
        ladder_(replica_at_.size()) {}

  void begin(const sdk::StageState& /*state*/, std::uint64_t seed) {
    random_ = sdk::Random(seed_for(seed, Purpose::choose));
    std::iota(replica_at_.begin(), replica_at_.end(), 1);
    rounds_ = 0;
    is_over_ = false;
  }

  // The hottest come first, since their steps take longest.
  void ask(const sdk::StageState& state, sdk::Batch& batch) {
    if (is_over_) return batch.finish();
    for (std::size_t rung = 0; rung < replica_at_.size(); ++rung) {
      sdk::Job job{.stage = run_, .copy = replica_at_[rung]};
      if (rounds_ == 0) {
        // Take one step at a very low temperature, only to measure the scale.
        job.start = state.best.solution;
        job.steps = 1;
        job.temperature = std::numeric_limits<double>::min();
      } else {
        job.resume = true;
        job.steps = interval_;
        job.temperature = ladder_.temperatures()[rung];
        if (has_offer_ && rung + 1 == replica_at_.size()) job.start = state.best.solution;
      }
      batch.add(job);
    }
    has_offer_ = false;
  }

  void tell(const sdk::StageState& /*state*/, std::span<const sdk::JobResult> replicas) {
    is_over_ = std::ranges::all_of(replicas, &sdk::JobResult::finished);
    if (rounds_++ == 0) return calibrate(replicas);
    for (std::size_t gap = rounds_ % 2; gap + 1 < replicas.size(); gap += 2) {
      const double chance =
          exchange_chance(gap, replicas[gap].current.score, replicas[gap + 1].current.score);
      if (random_.unit() < chance) std::swap(replica_at_[gap], replica_at_[gap + 1]);
      ladder_.note(gap, chance);
    }
    ladder_.place_rungs();
  }

  // An adopted solution goes to the coldest replica.
  void adopt(const sdk::StageState& /*state*/) { has_offer_ = true; }

  void report(sdk::Report& report) const {
    if (rounds_ == 0) return;
    report.add("temperatures", ladder_.temperatures());
    report.add("exchange_rates", ladder_.rates());
  }

  void checkpoint(sdk::StateArchive& state) {
    state(replica_at_, ladder_, random_, rounds_, has_offer_, is_over_);
  }

 private:
  void calibrate(std::span<const sdk::JobResult> replicas) {
    double measured = 0;
    for (const sdk::JobResult& replica : replicas)
      measured += replica.scale / static_cast<double>(replicas.size());
    const double scale = scale_ > 0 ? scale_ : measured;
    // These bounds are far outside any useful temperature, and only prevent overflow.
    ladder_.begin(std::clamp(hot_ * scale, 1e-150, 1e150),
                  std::clamp(cold_ * scale, 1e-150, 1e150));
  }

  // min(1, exp((1 / cold - 1 / hot) (cold's cost - hot's cost))) keeps the Boltzmann distribution
  // on both rungs. Between unequal violations, the lower one gets the colder rung.
  double exchange_chance(std::size_t gap, tabusa_score hot, tabusa_score cold) const {
    if (hot.violation != cold.violation) return hot.violation < cold.violation ? 1 : 0;
    const std::span<const double> temperatures = ladder_.temperatures();
    const double gain =
        (1 / temperatures[gap + 1] - 1 / temperatures[gap]) * (cold.cost - hot.cost);
    return std::exp(std::min(gain, 0.0));
  }

  sdk::Handle run_;
  std::uint64_t interval_;
  // The scale is 0 if unset.
  double hot_, cold_, scale_;

  // The number of the copy on each rung.
  std::vector<std::int32_t> replica_at_;
  Ladder ladder_;
  sdk::Random random_;
  std::uint64_t rounds_ = 0;
  bool has_offer_ = false, is_over_ = false;
};

}  // namespace tabusa::methods
