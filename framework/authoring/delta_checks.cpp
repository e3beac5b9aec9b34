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
        table_(problem_.extension<tabusa_deltas>(TABUSA_EXT_DELTAS + kind(),
                                                 TABUSA_EXT_DELTAS_REVISION)) {
    if (table_)
      pricer_ =
          make_pricer({problem_, walker_.neighbourhood(), walker_.current(), stop_, scans, false});
  }

  bool is_offered() const { return table_ && walker_.move_count() > 0; }
  const tabusa_deltas& table() const { return *table_; }
  std::string kind() const { return walker_.neighbourhood().info().move_kind; }
  Walker& walker() { return walker_; }
  Pricer& pricer() { return *pricer_; }
  Cost cost() { return walker_.current().score.cost; }

  void begin(std::uint64_t seed) {
    walker_.begin(seed);
    reset(true);
  }

  std::vector<Cost> deltas(std::span<const Move> moves) {
    std::vector<Cost> deltas(moves.size(), std::nan(""));
    pricer_->deltas(moves, deltas.data());
    return deltas;
  }

  // Mostly one move that it is told of; now and then changes that it is not, small or large.
  void advance() {
    const std::uint64_t luck = walker_.random().below(12);
    if (luck == 0) {
      for (std::uint64_t left = 1 + walker_.random().below(4) * walker_.random().below(8); left > 0;
           --left) {
        walker_.make(walker_.random_moves(1)[0]);
      }
      return reset(false);
    }
    const Move move = walker_.random_moves(1)[0];
    const Cost delta = deltas({&move, 1})[0];
    if (delta == infinity) return;
    walker_.make(move);
    walker_.current().score.cost = pricer_->moved(move, delta);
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

 private:
  void reset(bool afresh) {
    walker_.current().score.cost = problem_.evaluate(walker_.solution());
    pricer_->reset(afresh);
  }

  const Problem& problem_;
  Walker walker_;
  std::optional<tabusa_deltas> table_;
  std::atomic<bool> interrupt_ = false;
  StopSignal stop_{&interrupt_};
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

bool is_near(const Trial& trial, Cost one, Cost other) {
  return one == other || std::abs(one - other) <= trial.problem.tolerance();
}

void compare_with_evaluation(const Trial& trial, Tracked& tracked) {
  Walker& walker = tracked.walker();
  const Cost cost = trial.problem.evaluate(walker.solution());
  require(is_near(trial, tracked.cost(), cost),
          "its {} deltas add up to {}, but a full evaluation gives {} and its tolerance is {}",
          tracked.kind(), tracked.cost(), cost, trial.problem.tolerance());
  const std::vector<Move> moves = walker.random_moves(12);
  const std::vector<Cost> deltas = tracked.deltas(moves);
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const Cost actual = trial.problem.evaluate(walker.after(moves[i])) - cost;
    require(is_near(trial, deltas[i] == infinity ? 0 : deltas[i], actual),
            "the delta of the {} {} is {}, but a full evaluation gives {}", tracked.kind(),
            to_string(moves[i]), deltas[i], actual);
  }
}

void compare_first_acceptable(const Trial& trial, Tracked& tracked) {
  Random& random = tracked.walker().random();
  const std::vector<Move> moves = tracked.walker().random_moves(1 + random.below(40));
  const std::vector<Cost> deltas = tracked.deltas(moves);
  // Each proposal just passes or just fails.
  const Cost margin = 2 * trial.problem.tolerance();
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
  require(is_near(trial, found.delta, deltas[expected]),
          "it gives the {} {} the delta {}, but `deltas` gives {}", tracked.kind(),
          to_string(moves[expected]), found.delta, deltas[expected]);
}

// Follows the cursor until the list is complete.
std::vector<Candidate> whole_shortlist(Tracked& tracked, Cost limit, std::size_t capacity) {
  std::vector<Candidate> all;
  Candidate cursor{};
  cursor.delta = -infinity;
  for (bool more = true; more;) {
    std::vector<Candidate> page(capacity);
    tabusa_shortlist request{
        sizeof(request), limit, cursor.delta, cursor.move, page.data(), capacity, 0, 0};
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

  std::map<decltype(key(moves[0])), Cost> listed;
  for (const Candidate& candidate :
       whole_shortlist(tracked, limit, 2 + walker.random().below(30))) {
    listed[key(candidate.move)] = candidate.delta;
  }
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const auto entry = listed.extract(key(moves[i]));
    if (entry ? is_near(trial, entry.mapped(), deltas[i])
              : deltas[i] >= limit - trial.problem.tolerance())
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
      for (std::size_t i = 0; i < move_count; i += batch_) {
        for (const Cost delta : tracked->deltas({&moves[i], batch_})) answers.add_cost(delta);
      }
      tracked->advance();
    }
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
