#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/assembly.hpp"
#include "engine/budget.hpp"
#include "engine/stopwatch.hpp"
#include "engine/streams.hpp"

namespace tabusa {

// Each search's state is aligned to a cache line, to avoid false sharing between threads.
inline constexpr std::size_t cache_line = 64;

// The best solution that a stage has had since it was entered.
struct Best {
  const Solution* solution = nullptr;
  Score score = {};
  Steps step = 0;
};

// What a stage is given each time that it is entered, that is, started from the beginning.
struct Entry {
  // The starting solution, which need only stay valid during `enter`. If it is null, the stage
  // builds one with the recipe's constructor.
  const Priced* start = nullptr;
  std::uint64_t seed = 0;
  // What is left of the enclosing stage's budget.
  Budget budget = {};
  // The steps that this portfolio member took before this entry. The journal adds them to the step
  // of each improvement.
  Steps steps_before = 0;
  // The `stall` limit of the recipe's top-level `stop`. Only the outermost stage is given it, and
  // enforces it together with its own.
  Steps stall = unlimited;
  // The score that a solution must beat for the enclosing stage to keep it as an alternative.
  Score bar = {};
  // How far its schedule has already advanced, from 0 to 1. It is above 0 when the stage takes over
  // from one that is under way, as a copy of the leader does in a race.
  double progress = 0;
};

// How far one call of `advance` should run a stage. Steps count from the stage's entry.
struct Slice {
  // The step at which to return. It does not affect the result. A stage whose children run in
  // parallel may overshoot it to let them finish.
  Steps until = unlimited;
  // The step at which an enclosing stage may end this one, for instance on a stall. Unlike `until`,
  // it must never be overshot.
  Steps horizon = unlimited;
  // The time at which to return, even if `until` has not been reached. It does not affect the
  // result, provided that the next call has the same `until` and `horizon`.
  TimePoint pause = never;
  // Until this time a stage may put the pause off, if that keeps its threads busy.
  TimePoint latest_pause = {};

  Slice after(Steps used) const { return {minus(until, used), minus(horizon, used), pause}; }
};

// A part of a method that can be paused and resumed, such as a search or a portfolio. Its owner
// calls `enter` once and then `advance` repeatedly. The result is the same whether it runs in one
// slice or in many. This base class enforces the limits; each subclass defines what a step does.
class alignas(cache_line) Stage {
 public:
  Stage(const Setting& setting, const Assembly& assembly);
  // For a stage that the recipe does not list, which has the number 0.
  Stage(const Limits& limits, int number, const Assembly& assembly);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  virtual ~Stage() = default;

  // Starts the stage from the beginning, whether or not it had finished.
  void enter(const Entry& entry);
  // Runs one slice. Returns false if the slice's `pause` came before the stage had finished or
  // reached the slice's step.
  bool advance(const Slice& slice);
  // Continues from the offered solution, which must be better than the stage's best. Schedules such
  // as cooling are not restarted.
  virtual void adopt(const Priced& offer) = 0;

  // Saves the stage between two slices, or restores a stage that has never been entered. It then
  // goes on as the saved one would have, and its account counts from there.
  void transfer(Archive& archive);

  bool finished() const { return reason_.has_value(); }
  // Why the stage ended. Call it only once the stage has finished.
  StopReason reason() const { return reason_.value_or(StopReason::failed); }
  // The pointer is valid until the stage is next used. There is always a solution after the first
  // `advance`.
  virtual Best best() const = 0;
  // `steps` counts against the limits: for a portfolio, it is that of the member that has gone
  // furthest. `effort` is the sum over all the members inside the stage.
  Steps steps() const { return steps_; }
  virtual Steps effort() const { return steps_; }
  // How much of its step limit is used up. That is `steps`, unless its members divide the limit.
  virtual Steps steps_spent() const { return steps_; }
  virtual std::vector<MemberResult> members() const { return {}; }

  // These three matter only for a search, and let stages such as `tempering` control one. `current`
  // is its current solution. `hold_temperature` fixes its temperature, until it is called with 0 or
  // the search is entered again. `scale` is the mean size of a move's change in cost, which is
  // known once the search has taken a step at a held temperature.
  virtual Best current() const { return best(); }
  virtual void hold_temperature(double /*temperature*/) {}
  virtual double scale() const { return 0; }

  // Adds the alternative solutions that it has seen since it was entered to `into`.
  virtual void gather(Alternatives& into) const { into.offer_all(alternatives_.kept()); }

  // For the accounts at the end of the run: the stage's number in the recipe, and its totals over
  // all its entries, if it has had any. The time and the improvements exclude those of its
  // children.
  int number() const { return number_; }
  std::optional<StageResult> account(bool with_figures);
  // Visits each child object. One child of the recipe may have an object for each thread.
  // `is_latest` is true for the one that was entered last, if that was during this stage's last
  // entry.
  using VisitChild = std::function<void(Stage& child, bool is_latest)>;
  virtual void for_each_child(const VisitChild& /*visit*/) {}

 protected:
  virtual void begin(const Priced* start) = 0;
  // Does the work of `advance`, and returns the same. `until` has already been cut to every step
  // limit, so a subclass calls `finish` only for the other reasons to end.
  virtual bool work(const Slice& slice) = 0;

  virtual void transfer_state(Archive& archive) = 0;
  virtual std::vector<Figure> figures() { return {}; }

  void set_steps(Steps steps) { steps_ = steps; }
  void finish(StopReason reason);
  // `finish_if_due` finishes the stage if it has reached the target, run out of time or been
  // interrupted. `finish_if_spent` also does so if it has no steps left. Both return `finished()`.
  bool finish_if_due();
  bool finish_if_spent();

  // `running` is a score that was added up from deltas. If rounding or capped costs could make the
  // answer wrong, the solution is evaluated in full.
  bool reaches_target(const Solution& solution, const Score& running) const;
  bool best_reaches_target() const;

  const Problem& problem() const { return problem_; }
  const Budget& budget() const { return budget_; }
  const StopSignal& stop_signal() const { return stop_; }
  Surroundings surroundings() const { return {&problem_.view(), &stop_}; }
  TimePoint entered() const { return entered_; }
  Journal& journal() const { return journal_; }
  const std::string& member() const { return member_; }
  Alternatives& alternatives() { return alternatives_; }
  Stopwatch& stopwatch() { return stopwatch_; }

  bool is_better(const Score& one, const Score& other) const {
    return problem_.is_better(one, other);
  }
  // Whether the instance has only one solution, so that there is nothing to search.
  bool has_one_solution() const;
  // The fraction of the budget that is used, from 0 to 1. Time counts only if `budget().clocked`.
  double progress(Steps steps, TimePoint now) const;

  std::uint64_t seed() const { return seed_; }
  std::uint64_t seed_for(Stream stream, std::uint64_t number = 0) const {
    return derive_seed(seed_, stream, number);
  }
  // The entry for a child that starts after `used` of this stage's steps. `number` selects the
  // child's random streams.
  Entry entry_for(const Priced* start, std::uint64_t number, Steps used) const {
    return {start,
            seed_for(Stream::child, number),
            budget_.after(used),
            steps_before_ + used,
            unlimited,
            alternatives_.bar()};
  }
  void note_score(const Score& score, Steps step) {
    if (journal_.note_score(score, steps_before_ + step, member_)) ++improvements_;
  }

 private:
  void mind_step_limits();

  const Problem& problem_;
  Journal& journal_;
  std::string member_;
  Limits limits_;
  int number_;

  std::uint64_t seed_ = 0;
  Budget budget_;
  StopSignal stop_;
  TimePoint entered_;
  Steps steps_ = 0, steps_before_ = 0;
  Steps stall_ = unlimited;
  // The step at which the stall limit is next checked. It moves only when it is reached, so the
  // result does not depend on how the run is cut into slices.
  Steps stall_mark_ = unlimited;
  double first_progress_ = 0;
  std::optional<StopReason> reason_;
  // The last best score that was found to miss the target, so that it is not evaluated again.
  mutable Score short_of_target_;
  Alternatives alternatives_;

  // Totals over all the stage's entries. `earlier_effort_` excludes the latest entry.
  bool is_entered_ = false;
  std::int64_t runs_ = 0, improvements_ = 0;
  Steps earlier_effort_ = 0;
  Stopwatch stopwatch_;
};

}  // namespace tabusa
