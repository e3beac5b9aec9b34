#include "authoring/delta_checks.hpp"

#include <cmath>
#include <map>

#include "authoring/walker.hpp"

namespace tabusa::checking {
namespace {

// A walk with a tracker that follows it.
class Tracked {
 public:
  Tracked(const Trial& trial, const Setting& neighbourhood, bool scans)
      : problem_(trial.problem),
        walker_(trial, neighbourhood),
        table_(deltas_for(problem_, walker_.neighbourhood())),
        scans_(scans),
        pricer_(table_ ? new_pricer() : nullptr) {}

  bool is_offered() const { return table_ && walker_.move_count() > 0; }
  const tabusa_deltas& table() const { return *table_; }
  std::string kind() const { return walker_.neighbourhood().info().move_kind; }
  Walker& walker() { return walker_; }
  Pricer& pricer() { return *pricer_; }
  Cost cost() { return walker_.current().penalised; }
  Cost tolerance() { return walker_.current().tolerance(problem_); }

  void begin(std::uint64_t seed) {
    walker_.begin(seed);
    draw_weights();
    reset(true);
  }

  std::vector<Cost> deltas(std::span<const Move> moves) {
    std::vector<Cost> deltas(moves.size(), std::nan(""));
    if (!moves.empty()) pricer_->deltas(moves, deltas.data());
    return deltas;
  }

  // Mostly one move that it is told of; now and then changes that it is not, small or large.
  void advance() {
    const std::uint64_t luck = walker_.random().below(12);
    if (luck == 0) {
      for (std::uint64_t left = 1 + walker_.random().below(4) * walker_.random().below(8); left > 0;
           --left) {
        for (const Move& move : walker_.random_moves(1)) walker_.make(move);
      }
      return reset(false);
    }
    if (luck == 1) {
      draw_weights();
      return pricer_->reweigh();
    }
    // Most random moves may be out of focus.
    for (const Move& move : walker_.random_moves(16)) {
      const Cost delta = deltas({&move, 1})[0];
      if (delta == infinity) continue;
      pricer_->foresee(move, delta, walker_.current().appraisal);
      walker_.current().reprice();
      walker_.make(move);
      return pricer_->moved(move);
    }
  }

  void interrupt_a_reset() {
    walker_.begin(walker_.random().bits());
    interrupt_ = true;
    try {
      reset(false);
    } catch (const Stopped&) {
    }
    interrupt_ = false;
    reset(false);
  }

  // As Exercise::resume.
  void resume() {
    through_checkpoint([&](Archive& archive) { pricer_->transfer(archive); },
                       [&] {
                         pricer_ = new_pricer();
                         pricer_->reset(true);
                       });
  }

 private:
  std::unique_ptr<Pricer> new_pricer() {
    return make_pricer(
        {problem_, walker_.neighbourhood(), walker_.current(), stop_, scans_, false});
  }

  // Quarters keep whole-number costs exact.
  void draw_weights() {
    for (double& weight : walker_.current().weights)
      weight = static_cast<double>(1 + walker_.random().below(40)) / 4;
    walker_.current().reprice();
  }

  void reset(bool afresh) {
    walker_.current().appraisal.measure(problem_, walker_.solution());
    walker_.current().reprice();
    pricer_->reset(afresh);
  }

  const Problem& problem_;
  Walker walker_;
  std::optional<tabusa_deltas> table_;
  std::atomic<bool> interrupt_ = false;
  StopSignal stop_{&interrupt_};
  bool scans_;
  std::unique_ptr<Pricer> pricer_;
};

std::vector<std::unique_ptr<Tracked>> all_tracked(const Trial& trial) {
  std::vector<std::unique_ptr<Tracked>> found;
  for (const Component* neighbourhood : trial.registry.components(Kind::neighbourhood)) {
    for (const bool scans : {false, true}) {
      try {
        auto tracked = std::make_unique<Tracked>(trial, trial.with_defaults(*neighbourhood), scans);
        if (tracked->is_offered()) found.push_back(std::move(tracked));
      } catch (const InputError&) {
        break;  // It does not work on this problem.
      }
    }
  }
  return found;
}

// Calls `look` along a walk with each tracker that `wanted` picks.
void walk_all(const Trial& trial, int steps, bool (*wanted)(Tracked&),
              void (*look)(const Trial&, Tracked&)) {
  bool any = false;
  for (const auto& tracked : all_tracked(trial)) {
    if (!wanted(*tracked)) continue;
    any = true;
    tracked->begin(0);
    for (int step = 0; step < steps; ++step) {
      if (step == steps / 2) tracked->interrupt_a_reset();
      look(trial, *tracked);
      tracked->advance();
    }
  }
  if (!any) throw NotOffered();
}

bool is_near(Tracked& tracked, Cost one, Cost other) {
  return one == other || std::abs(one - other) <= tracked.tolerance();
}

// The positions in focus, checked; all of them if the tracker has no focus.
std::vector<bool> focus_of(Tracked& tracked) {
  const bool has_focus = tracked.pricer().has_focus();
  std::vector<bool> in_focus(tracked.walker().solution().size(), !has_focus);
  for (const std::int32_t position : has_focus ? tracked.pricer().focus() : SolutionView()) {
    require(position >= 0 && position < std::ssize(in_focus) && !in_focus[position],
            "the focus of its {} deltas has {}, which is repeated or out of range", tracked.kind(),
            position);
    in_focus[position] = true;
  }
  return in_focus;
}

void compare_with_evaluation(const Trial& trial, Tracked& tracked) {
  Walker& walker = tracked.walker();
  const SearchPoint& point = walker.current();
  Appraisal full = point.appraisal;
  full.measure(trial.problem, walker.solution());
  require(is_near(tracked, point.appraisal.cost, full.cost),
          "its {} deltas add up to {}, but a full evaluation gives {} and its tolerance is {}",
          tracked.kind(), point.appraisal.cost, full.cost, trial.problem.tolerance());
  for (std::size_t group = 0; group < full.violations.size(); ++group) {
    require(is_near(tracked, point.appraisal.violations[group], full.violations[group]),
            "its {} deltas add up to the violation {} in group {}, but a full evaluation gives {}",
            tracked.kind(), point.appraisal.violations[group], group, full.violations[group]);
  }
  const Cost cost = full.penalised(point.weights);
  const std::vector<bool> in_focus = focus_of(tracked);
  const std::vector<Move> moves = walker.random_moves(12);
  const std::vector<Cost> deltas = tracked.deltas(moves);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const Solution after = walker.after(moves[i]);
    if (tracked.pricer().has_focus()) {
      if (deltas[i] == infinity) continue;
      bool moves_focus = false;
      for (std::size_t position = 0; position < after.size(); ++position)
        moves_focus |= in_focus[position] && after[position] != point.solution[position];
      require(moves_focus, "it prices the {} {}, which changes no position that is in focus",
              tracked.kind(), to_string(moves[i]));
    }
    full.measure(trial.problem, after);
    const Cost actual = full.penalised(point.weights) - cost;
    require(is_near(tracked, deltas[i] == infinity ? 0 : deltas[i], actual),
            "the {}delta of the {} {} is {}, but a full evaluation gives {}",
            point.weights.empty() ? "" : "penalised ", tracked.kind(), to_string(moves[i]),
            deltas[i], actual);
  }
}

void compare_first_acceptable(const Trial& /*trial*/, Tracked& tracked) {
  Random& random = tracked.walker().random();
  const std::vector<Move> moves = tracked.walker().random_moves(1 + random.below(40));
  if (moves.empty()) return;
  const std::vector<Cost> deltas = tracked.deltas(moves);
  // Each proposal just passes or just fails.
  const Cost margin = 2 * tracked.tolerance();
  std::vector<Cost> highest;
  std::size_t expected = moves.size();
  for (const Cost delta : deltas) {
    const bool passes = delta != infinity && random.below(moves.size()) == 0;
    if (passes) expected = std::min(expected, highest.size());
    const Cost cost = tracked.cost() + delta;
    highest.push_back(passes || delta == infinity ? cost + margin
                                                  : std::nextafter(cost - margin, -infinity));
  }
  const Accepted found = tracked.pricer().first_acceptable(moves, highest.data());
  require(found.index == expected,
          "of {} {} proposals it picks number {}, but by `deltas` it is number {}", moves.size(),
          tracked.kind(), found.index, expected);
  if (expected == moves.size()) return;
  require(is_near(tracked, found.delta, deltas[expected]),
          "it gives the {} {} the delta {}, but `deltas` gives {}", tracked.kind(),
          to_string(moves[expected]), found.delta, deltas[expected]);
}

// Random hints for a request. Half of the time, most assignments are banned.
struct Hints {
  Hints(const Trial& trial, Walker& walker, Cost typical_delta)
      : wants_only_best(static_cast<std::int32_t>(walker.random().below(2))),
        aspiration(walker.random().below(2) == 0 ? typical_delta : -infinity) {
    const std::uint32_t count = walker.neighbourhood().info().attribute_count;
    if (!walker.neighbourhood().is(TABUSA_ALL_CHANGES_LISTED) || count > 1 << 20 ||
        count != trial.problem.encoding().value_limit() * walker.solution().size() ||
        walker.random().below(2) == 0)
      return;
    while (ends.size() < count)
      ends.push_back(static_cast<std::uint32_t>(walker.random().below(10)));
  }

  tabusa_bans bans() const { return {ends.empty() ? nullptr : ends.data(), 1}; }

  bool rule_out(const Walker& walker, const Move& move, Cost delta) const {
    if (ends.empty() || delta < aspiration) return false;
    const Candidate candidate = walker.with_attributes({&move, 1})[0];
    return std::all_of(candidate.made, candidate.made + candidate.made_count,
                       [&](std::uint32_t attribute) { return ends[attribute] > bans().now; });
  }

  std::int32_t wants_only_best;
  Cost aspiration;
  std::vector<std::uint32_t> ends;
};

// Follows the cursor until the list is complete.
std::vector<Candidate> whole_shortlist(Tracked& tracked, Cost limit, std::size_t capacity,
                                       const Hints& hints) {
  std::vector<Candidate> all;
  Candidate cursor{};
  cursor.delta = -infinity;
  for (bool more = true; more;) {
    std::vector<Candidate> page(capacity);
    tabusa_shortlist request{sizeof(request),
                             limit,
                             cursor.delta,
                             cursor.move,
                             page.data(),
                             capacity,
                             0,
                             0,
                             hints.wants_only_best,
                             hints.bans(),
                             hints.aspiration};
    tracked.pricer().shortlist(request);
    page.resize(request.count);
    std::ranges::sort(page, precedes);
    for (const Candidate& candidate : page) {
      require(precedes(cursor, candidate), "it lists the {} {} twice, or before the cursor",
              tracked.kind(), to_string(candidate.move));
      require(candidate.delta < limit, "it lists the delta {}, which is not below the limit {}",
              candidate.delta, limit);
      all.push_back(cursor = candidate);
    }
    more = request.truncated != 0;
  }
  return all;
}

void compare_shortlist(const Trial& trial, Tracked& tracked) {
  Walker& walker = tracked.walker();
  std::vector<Move> moves(walker.move_count());
  walker.neighbourhood().moves_from(walker.solution(), 0, moves);
  const std::vector<Cost> deltas = tracked.deltas(moves);
  std::vector<Cost> ranked = deltas;
  const auto at_limit =
      ranked.begin() +
      static_cast<std::ptrdiff_t>(walker.random().below(std::min<std::size_t>(ranked.size(), 50)));
  std::ranges::nth_element(ranked, at_limit);
  const Cost limit = moves.size() < 500 && walker.random().below(4) == 0 ? infinity : *at_limit;

  const Hints hints(trial, walker, *at_limit);
  std::map<decltype(key(moves[0])), Cost> listed;
  for (const Candidate& candidate :
       whole_shortlist(tracked, limit, 2 + walker.random().below(30), hints)) {
    listed[key(candidate.move)] = candidate.delta;
  }
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const auto entry = listed.extract(key(moves[i]));
    if (entry ? is_near(tracked, entry.mapped(), deltas[i])
              : deltas[i] >= limit - tracked.tolerance() ||
                    hints.rule_out(walker, moves[i], deltas[i] + tracked.tolerance()))
      continue;
    throw PluginError(fmt::format("with the limit {} it {} the {} {}, whose delta is {}", limit,
                                  entry ? "misprices" : "leaves out", tracked.kind(),
                                  to_string(moves[i]), deltas[i]));
  }
  require(listed.empty(), "it lists a {} that does not exist", tracked.kind());
}

class ProblemExercise final : public Exercise {
 public:
  ProblemExercise(const Trial& trial, Manner manner)
      : trial_(trial),
        batch_(manner == Manner::batched ? move_count : 1),
        tracked_(all_tracked(trial)) {}

  void begin(std::uint64_t seed) override {
    random_ = Random(seed);
    for (const auto& tracked : tracked_) tracked->begin(seed);
  }

  void step(Digest& answers) override {
    answers.add_cost(trial_.problem.evaluate(trial_.random_solution(random_)));
    for (const auto& tracked : tracked_) {
      const std::vector<Move> moves = tracked->walker().random_moves(move_count);
      for (std::size_t i = 0; i < moves.size(); i += batch_) {
        for (const Cost delta : tracked->deltas({&moves[i], std::min(batch_, moves.size() - i)}))
          answers.add_cost(delta);
      }
      tracked->advance();
    }
  }

  void resume() override {
    if (tracked_.empty()) throw NotOffered();
    for (const auto& tracked : tracked_) tracked->resume();
  }

 private:
  static constexpr std::size_t move_count = 12;

  const Trial& trial_;
  std::size_t batch_;
  std::vector<std::unique_ptr<Tracked>> tracked_;
  Random random_{0};
};

}  // namespace

void check_deltas(const Trial& trial) {
  walk_all(
      trial, 100, [](Tracked&) { return true; }, compare_with_evaluation);
}

void check_first_acceptable(const Trial& trial) {
  walk_all(
      trial, 100, [](Tracked& tracked) { return tracked.table().first_acceptable != nullptr; },
      compare_first_acceptable);
}

void check_shortlist(const Trial& trial) {
  const auto wanted = [](Tracked& tracked) {
    if (!tracked.pricer().can_shortlist()) return false;
    if (tracked.walker().move_count() > 2'000'000)
      throw InputError("the instance is too large to scan; give a smaller one");
    return true;
  };
  walk_all(trial, 20, wanted, compare_shortlist);
}

std::unique_ptr<Exercise> exercise_problem(const Trial& trial, Manner manner) {
  return std::make_unique<ProblemExercise>(trial, manner);
}

}  // namespace tabusa::checking
