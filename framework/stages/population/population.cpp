// A memetic algorithm. Each generation is planned in advance, with every child's parents, seed and
// quota of steps, so that it does not matter which thread raises which child.

#include <atomic>
#include <cmath>

#include "stages/definitions.hpp"
#include "stages/operators.hpp"
#include "stages/population/pool.hpp"

namespace tabusa {
namespace {

struct Child {
  // Counts through the stage's whole run, and picks its random streams.
  std::uint64_t number = 0;
  Steps quota = 0, horizon = 0;

  Priced found;
  Steps best_step = 0, steps = 0, effort = 0;
};

// What one thread needs to raise children.
struct Nursery {
  std::unique_ptr<Stage> founder, improver;
  Constructor construct;
  Crossover cross;
  std::optional<Perturbation> perturb;
  Perturbation renew;

  Priced start = {};
  Child* child = nullptr;
  Stage* running = nullptr;
};

class Population final : public Stage {
 public:
  Population(const Setting& setting, const Assembly& assembly)
      : Stage(setting, assembly),
        executor_(assembly.job.executor),
        size_(std::clamp<std::int64_t>(setting["size"].count(problem().size()), 2, largest)),
        brood_(std::llround(setting["brood"].number)),
        founding_(setting["founding"].is_set ? setting["founding"].number : infinity),
        spacing_(static_cast<double>(setting["spacing"].count(problem().size()))),
        final_spacing_(setting["final-spacing"].is_set
                           ? static_cast<double>(setting["final-spacing"].count(problem().size()))
                           : spacing_),
        patience_(setting["patience"].is_set ? setting["patience"].count(problem().size()) : 0),
        children_(std::max(size_, brood_)),
        pool_(problem(), size_, children_.size()) {
    const Assembly inside = assembly.inside();
    const auto count = std::min<std::size_t>(executor_.threads(), brood_);
    nurseries_.reserve(count);
    while (nurseries_.size() < count) {
      nurseries_.push_back(
          {setting["seed-with"].is_set ? inside.build(setting["seed-with"]) : nullptr,
           inside.build(setting["run"]),
           Constructor(setting["start"].is_set ? setting["start"] : assembly.job.recipe.start,
                       problem(), surroundings()),
           Crossover(setting["crossover"], problem(), surroundings()), std::nullopt,
           Perturbation(setting["renew"], problem(), surroundings())});
      if (setting["perturb"].is_set)
        nurseries_.back().perturb.emplace(setting["perturb"], problem(), surroundings());
    }
  }

  void adopt(const Priced& offer) override {
    pool_.replace_worst(offer);
    best_ = offer;
    best_step_ = steps();
  }

  Best best() const override {
    return {best_.score.exists() ? &best_.solution : nullptr, best_.score, best_step_};
  }
  Steps effort() const override { return effort_; }

  static constexpr std::int64_t largest = 1000;

 private:
  enum class Phase { founding, breeding, renewing };

  void begin(const Priced* start) override {
    best_.score = {};
    if (start != nullptr) {
      first_ = *start;
    } else {
      nurseries_.front().construct(first_.solution, seed_for(Stream::construct), 0);
      first_.score = problem().score(first_.solution);
    }
    best_ = first_;
    note_score(best_.score, 0);
    best_step_ = effort_ = 0;
    born_ = stalled_ = 0;
    barren_ = 0;
    planned_ = 0;
    phase_ = Phase::founding;
    pool_.resize(size_);
    pool_.clear();
    for (Nursery& nursery : nurseries_) nursery.child = nullptr;
  }

  bool work(const Slice& slice) override {
    if (has_one_solution()) finish(StopReason::exhausted);
    while (!finished()) {
      if (planned_ == 0) {
        if (finish_if_due() || steps() >= slice.until) break;
        plan_generation(slice.horizon);
      }
      executor_.run(std::min(nurseries_.size(), planned_),
                    [&](std::size_t index) { raise_children(nurseries_[index], slice.pause); });
      if (!generation_is_over()) return false;
      end_generation();
      if (finish_if_due() || steps() >= slice.until) break;
      if (Clock::now() >= slice.pause) return false;
    }
    return true;
  }

  void plan_generation(Steps horizon) {
    const Steps left = minus(budget().steps, steps());
    const Steps near = minus(horizon, steps());
    const std::size_t wanted = phase_ == Phase::breeding ? brood_
                               : phase_ == Phase::renewing
                                   ? pool_.count() - 1
                                   : std::clamp<std::size_t>(pool_.vacancies(), 1, brood_);
    const Steps count = std::min({static_cast<Steps>(wanted), left, near});
    const auto part_of = [&](Steps whole, Steps index) {
      return whole == unlimited ? unlimited : whole / count + (index < whole % count ? 1 : 0);
    };
    for (Steps index = 0; index < count; ++index) {
      Child& child = children_[index];
      child.number = born_++;
      child.quota = part_of(left, index);
      child.horizon = part_of(near, index);
      child.found.score = {};
      child.steps = child.effort = 0;
    }
    planned_ = count;
    handed_out_ = 0;
    hit_target_ = false;
  }

  // Once time is up, or a clocked run has its target, children that have not begun never do.
  bool is_cut_short() const { return stop_signal().due() || (hit_target_ && budget().clocked); }

  void raise_children(Nursery& nursery, TimePoint pause) {
    do {
      if (nursery.child == nullptr) {
        if (is_cut_short()) return;
        const std::size_t index = handed_out_++;
        if (index >= planned_) return;
        conceive(nursery, children_[index]);
      }
      Child& child = *nursery.child;
      if (!nursery.running->advance({unlimited, child.horizon, pause}) &&
          !(hit_target_ && budget().clocked))
        return;
      child.steps = std::max<Steps>(nursery.running->steps(), 1);
      child.effort = std::max<Steps>(nursery.running->effort(), 1);
      if (const Best found = nursery.running->best(); found.solution != nullptr) {
        child.found.solution = *found.solution;
        child.found.score = found.score;
        child.best_step = found.step;
      }
      if (child.found.score.reaches(budget().target)) hit_target_ = true;
      nursery.child = nullptr;
    } while (Clock::now() < pause);
  }

  void conceive(Nursery& nursery, Child& child) {
    Solution& solution = nursery.start.solution;
    const std::uint64_t shake = seed_for(Stream::perturb, child.number);
    if (phase_ == Phase::breeding) {
      std::uint64_t stream = seed_for(Stream::mate, child.number);
      const std::size_t count = pool_.count();
      const std::size_t mother = tabusa_random_below(tabusa_random_next(&stream), count);
      const std::size_t father =
          (mother + 1 + tabusa_random_below(tabusa_random_next(&stream), count - 1)) % count;
      nursery.cross(solution, seed_for(Stream::cross, child.number), stalled_,
                    pool_[mother].solution, pool_[father].solution);
      if (nursery.perturb) (*nursery.perturb)(solution, shake, stalled_);
    } else if (phase_ == Phase::renewing) {
      solution = pool_[child.number % pool_.count()].solution;
      nursery.renew(solution, shake, 0);
    } else if (child.number == 0) {
      solution = first_.solution;
    } else {
      nursery.construct(solution, seed_for(Stream::construct, child.number), 0);
    }
    nursery.start.score = problem().score(solution);

    Entry entry = entry_for(&nursery.start, child.number, steps());
    entry.budget.steps = child.quota;
    nursery.running = phase_ != Phase::breeding && nursery.founder != nullptr
                          ? nursery.founder.get()
                          : nursery.improver.get();
    nursery.running->enter(entry);
    nursery.child = &child;
  }

  bool generation_is_over() const {
    const bool all_idle = std::ranges::all_of(
        nurseries_, [](const Nursery& nursery) { return nursery.child == nullptr; });
    return all_idle && (handed_out_ >= planned_ || is_cut_short());
  }

  // Takes the children in as if they had run one after the other.
  void end_generation() {
    if (phase_ == Phase::renewing) {
      pool_.clear();
      pool_.add(best_);
    }
    for (const Child& child : std::span(children_).first(planned_)) {
      ++stalled_;
      if (is_better(child.found.score, best_.score)) {
        best_ = child.found;
        best_step_ = steps() + child.best_step;
        stalled_ = 0;
      }
      if (child.found.score.exists()) pool_.add(child.found);
      set_steps(steps() + child.steps);
      effort_ += child.effort;
    }
    const double used = progress(steps(), Clock::now());
    if (phase_ == Phase::founding && used >= founding_ && pool_.vacancies() > 0)
      pool_.resize(std::max<std::size_t>(pool_.count(), 2));
    const double spacing = std::lerp(spacing_, final_spacing_, used);
    const bool has_changed = pool_.select(static_cast<std::int32_t>(std::clamp(spacing, 1.0, 1e9)));
    barren_ = has_changed || phase_ != Phase::breeding
                  ? 0
                  : barren_ + static_cast<std::int64_t>(planned_);
    const auto patience = patience_ > 0 ? patience_ : 5 * static_cast<std::int64_t>(pool_.count());
    phase_ = pool_.vacancies() > 0 ? Phase::founding
             : barren_ >= patience ? Phase::renewing
                                   : Phase::breeding;
    planned_ = 0;
  }

  Executor& executor_;
  std::size_t size_, brood_;
  double founding_, spacing_, final_spacing_;
  // 0 if unset.
  std::int64_t patience_;
  std::vector<Child> children_;
  Pool pool_;
  std::vector<Nursery> nurseries_;

  Priced first_, best_;
  Steps best_step_ = 0, effort_ = 0;
  Phase phase_ = Phase::founding;
  // Children so far, and those in a row that were no new best, and that did not get into the pool.
  std::uint64_t born_ = 0, stalled_ = 0;
  std::int64_t barren_ = 0;
  // The size of the generation under way; 0 between two.
  std::size_t planned_ = 0;
  std::atomic<std::size_t> handed_out_ = 0;
  std::atomic<bool> hit_target_ = false;
};

}  // namespace

StageDefinition population_stage() {
  return {
      {"population",
       "Breeds solutions: crosses two members, improves the child with a stage, and keeps the best "
       "that lie apart",
       {{.name = "size",
         .type = Type::count,
         .help = "How many members it has",
         .default_value = "10",
         .minimum = Bound{2},
         .maximum = Bound{Population::largest},
         .tuning = Tuning{4, 64, true}},
        {.name = "run",
         .type = Type::stage,
         .help = "The stage that improves each child",
         .required = true},
        {.name = "founding",
         .type = Type::share,
         .help = "Once this share of its steps or time is used, it makes do with the founders that "
                 "it has, so that its size suits the budget"},
        {.name = "start",
         .type = Type::component,
         .help = "Makes the founders; the recipe's `start` if unset",
         .component_kind = Kind::constructor},
        {.name = "seed-with",
         .type = Type::stage,
         .help = "The stage that improves each founder; `run` if unset"},
        {.name = "crossover",
         .type = Type::component,
         .help = "How two members make a child",
         .default_value = "uniform",
         .component_kind = Kind::crossover},
        {.name = "perturb",
         .type = Type::component,
         .help = "Shakes each child before it is improved",
         .component_kind = Kind::perturbation},
        {.name = "brood",
         .type = Type::integer,
         .help = "Founders or children in a generation, and so the most threads that it can use",
         .default_value = "8",
         .minimum = Bound{1},
         .maximum = Bound{Population::largest}},
        {.name = "spacing",
         .type = Type::count,
         .help = "A solution that differs from a better member in fewer places than this survives "
                 "only if no other is left",
         .default_value = "0.1n",
         .minimum = Bound{0},
         .tuning = Tuning{0.02, 0.8, false, true}},
        {.name = "final-spacing",
         .type = Type::count,
         .help =
             "What the spacing moves to, evenly over the stage's steps or time; it stays if unset",
         .minimum = Bound{0}},
        {.name = "patience",
         .type = Type::count,
         .help = "After this many children in a row that do not survive, it has converged and "
                 "renews itself; five times the size if unset",
         .minimum = Bound{1}},
        {.name = "renew",
         .type = Type::component,
         .help =
             "Makes new founders out of the members of a converged population; the best also stays",
         .default_value = "restart",
         .component_kind = Kind::perturbation}},
       [](const Setting&) { return false; }},
      build_stage<Population>};
}

}  // namespace tabusa
