#pragma once

#include <cmath>

#include "stages/pool.hpp"
#include "stages/seeds.hpp"

namespace tabusa::methods {

// A memetic algorithm. A generation is one batch, so its children are made and improved side by
// side.
class Population {
 public:
  static constexpr auto name = "population";
  static constexpr auto summary =
      "Breeds solutions: crosses two members, improves the child with a stage, and keeps the best "
      "that lie apart";
  static constexpr double largest = 1000;
  static constexpr std::array parameters{
      sdk::count("size", "How many members it has")
          .at_least(2)
          .at_most(largest)
          .defaults_to("10")
          .tuned(4, 64)
          .logarithmically(),
      sdk::child("run", "The stage that improves each child").required(),
      sdk::share("founding",
                 "Once this share of its steps or time is used, it makes do with the founders that "
                 "it has, so that its size suits the budget"),
      sdk::component("start", "Makes the founders; the recipe's `start` if unset",
                     TABUSA_KIND_CONSTRUCTOR),
      sdk::child("seed-with", "The stage that improves each founder; `run` if unset"),
      sdk::component("crossover", "How two members make a child", TABUSA_KIND_CROSSOVER)
          .defaults_to("uniform"),
      sdk::component("perturb", "Shakes each child before it is improved",
                     TABUSA_KIND_PERTURBATION),
      sdk::integer("brood",
                   "Founders or children in a generation, and so the most threads that it can use")
          .at_least(1)
          .at_most(largest)
          .defaults_to("8"),
      sdk::count("spacing",
                 "A solution that differs from a better member in fewer places than this survives "
                 "only if no other is left")
          .at_least(0)
          .defaults_to("0.1n")
          .tuned(0.02, 0.8)
          .per_size(),
      sdk::count("final-spacing",
                 "What the spacing moves to, evenly over the stage's steps or time; it stays if "
                 "unset")
          .at_least(0),
      sdk::count("patience",
                 "After this many children in a row that do not survive, it has converged and "
                 "renews itself; five times the size if unset")
          .at_least(1),
      sdk::component(
          "renew",
          "Makes new founders out of the members of a converged population; the best also stays",
          TABUSA_KIND_PERTURBATION)
          .defaults_to("restart")};

  explicit Population(const sdk::Setup& setup)
      : improver_(setup.handle("run")),
        founder_(setup.has("seed-with") ? setup.handle("seed-with") : improver_),
        construct_(setup.handle("start")),
        cross_(setup.handle("crossover")),
        perturb_(setup.handle("perturb")),
        renew_(setup.handle("renew")),
        size_(setup.integer("size")),
        brood_(setup.integer("brood")),
        founding_(setup.has("founding") ? setup.real("founding") : sdk::infinity),
        spacing_(setup.real("spacing")),
        final_spacing_(setup.has("final-spacing") ? setup.real("final-spacing") : spacing_),
        patience_(setup.integer("patience")),
        pool_(setup, size_, std::max(size_, brood_)) {}

  void begin(const sdk::StageState& /*state*/, std::uint64_t seed) {
    seed_ = seed;
    barren_ = 0;
    phase_ = Phase::founding;
    pool_.resize(size_);
    pool_.clear();
  }

  void ask(const sdk::StageState& state, sdk::Batch& batch) {
    const std::size_t count = phase_ == Phase::breeding ? brood_
                              : phase_ == Phase::renewing
                                  ? pool_.count() - 1
                                  : std::clamp<std::size_t>(pool_.vacancies(), 1, brood_);
    for (std::size_t child = 0; child < count; ++child)
      batch.add(job_for(state, state.jobs + child));
    if (phase_ != Phase::renewing) return;
    pool_.clear();
    pool_.add(state.best);
  }

  void tell(const sdk::StageState& state, std::span<const sdk::JobResult> children) {
    for (const sdk::JobResult& child : children) pool_.add(child.best);
    if (phase_ == Phase::founding && state.progress >= founding_ && pool_.vacancies() > 0)
      pool_.resize(std::max<std::size_t>(pool_.count(), 2));
    const double spacing = std::lerp(spacing_, final_spacing_, state.progress);
    const bool has_changed = pool_.select(static_cast<std::int32_t>(std::clamp(spacing, 1.0, 1e9)));
    barren_ = has_changed || phase_ != Phase::breeding ? 0 : barren_ + children.size();
    const std::uint64_t patience = patience_ > 0 ? patience_ : 5 * pool_.count();
    phase_ = pool_.vacancies() > 0 ? Phase::founding
             : barren_ >= patience ? Phase::renewing
                                   : Phase::breeding;
  }

  void adopt(const sdk::StageState& state) { pool_.replace_worst(state.best); }

  void checkpoint(sdk::StateArchive& state) { state(pool_, phase_, barren_); }

 private:
  enum class Phase { founding, breeding, renewing };

  sdk::Job job_for(const sdk::StageState& state, std::uint64_t number) const {
    if (phase_ == Phase::breeding) {
      sdk::Random random(seed_for(seed_, Purpose::choose, number));
      const auto [mother, father] = pool_.draw_pair(random);
      return {.stage = improver_,
              .start = mother,
              .mate = father,
              .crossover = cross_,
              .perturbation = perturb_,
              .stalled = state.stalled};
    }
    if (phase_ == Phase::renewing) {
      return {.stage = founder_,
              .start = pool_[number % pool_.count()].solution,
              .perturbation = renew_};
    }
    if (number == 0 && state.best.exists())
      return {.stage = founder_, .start = state.best.solution};
    return {.stage = founder_, .constructor = construct_};
  }

  sdk::Handle improver_, founder_, construct_, cross_, perturb_, renew_;
  std::size_t size_, brood_;
  double founding_, spacing_, final_spacing_;
  // 0 if unset.
  std::uint64_t patience_;

  Pool pool_;
  std::uint64_t seed_ = 0;
  Phase phase_ = Phase::founding;
  // The children in a row that did not get into the pool.
  std::uint64_t barren_ = 0;
};

}  // namespace tabusa::methods
