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

// What a search writes at every step must not share one with what another thread uses.
inline constexpr std::size_t cache_line = 64;

// The best solution that a stage has had since it was entered.
struct Best {
  const Solution* solution = nullptr;
  Score score = {};
  Steps step = 0;
};

struct Entry {
  // Valid during `enter`. If null, the stage makes one with the recipe's constructor.
  const Priced* start = nullptr;
  std::uint64_t seed = 0;
  // What is left of the enclosing stage's.
  Budget budget = {};
  // The steps that the member has done before, for the journal.
  Steps steps_before = 0;
  // The recipe's outermost `stall`, which the outermost stage minds as its own.
  Steps stall = unlimited;
  // What an alternative must beat to be of use to the enclosing stage.
  Score bar = {};
  // Where its schedule starts, from 0 to 1, if it takes over from a stage that is under way.
  double progress = 0;
};

// How far to go on. Steps count from the stage's entry.
struct Slice {
  // Where to come back. It has no effect on the result, and a stage whose children run in parallel
  // may go past it to let them finish.
  Steps until = unlimited;
  // Where an enclosing stage may give up, so that nothing may go past it.
  Steps horizon = unlimited;
  // When to come back. It has no effect on the result, if the next call has the same steps.
  TimePoint pause = never;

  Slice after(Steps used) const { return {minus(until, used), minus(horizon, used), pause}; }
};

// A resumable part of a search: advancing it in many slices equals advancing it once. This class
// minds the limits; a kind of stage says what a step is.
class alignas(cache_line) Stage {
 public:
  Stage(const Setting& setting, const Assembly& assembly);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  virtual ~Stage() = default;

  // Starts over, whether or not it had finished.
  void enter(const Entry& entry);
  // False if it came back for the pause, before it had finished or got to the slice's steps.
  bool advance(const Slice& slice);
  // Goes on from this solution, which is better than its best. Its schedule goes on too.
  virtual void adopt(const Priced& offer) = 0;

  bool finished() const { return reason_.has_value(); }
  // Only once it has finished.
  StopReason reason() const { return reason_.value_or(StopReason::failed); }
  // Valid until the stage is next used. It has a solution after the first `advance`.
  virtual Best best() const = 0;
  // The steps that count against limits, and those done by all the members inside it together.
  Steps steps() const { return steps_; }
  virtual Steps effort() const { return steps_; }
  virtual std::vector<MemberResult> members() const { return {}; }

  // For a search: where it stands, the temperature that it holds until this is set to 0 or it is
  // entered again, and the mean size of a change in cost once it has taken a step under one.
  virtual Best current() const { return best(); }
  virtual void hold_temperature(double /*temperature*/) {}
  virtual double scale() const { return 0; }

  // Offers the alternatives that it has seen since it was entered.
  virtual void gather(Alternatives& into) const { into.offer_all(alternatives_.kept()); }

  // For when the run is over: its place in the recipe, and what it has done in all its entries. The
  // time and the improvements leave out those of its children.
  int number() const { return number_; }
  StageResult account(bool with_figures);
  // A child is the latest if it was entered in this stage's last entry, and no object that stands
  // in for it on another thread was entered after it.
  using VisitChild = std::function<void(Stage& child, bool is_latest)>;
  virtual void for_each_child(const VisitChild& /*visit*/) {}

 protected:
  virtual void begin(const Priced* start) = 0;
  // As `advance`, with `until` already within every limit in steps. It calls `finish` for any
  // other.
  virtual bool work(const Slice& slice) = 0;

  virtual std::vector<Figure> figures() { return {}; }

  void set_steps(Steps steps) { steps_ = steps; }
  void finish(StopReason reason);
  // Each finishes the stage and returns true if it should end: at the target, out of time or
  // interrupted; or for those or having no steps left.
  bool finish_if_due();
  bool finish_if_spent();

  // Where a running cost may have drifted or is capped, the solution's cost is recomputed.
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
  // Whether there is nothing to search.
  bool has_one_solution() const;
  // How much of the budget is used, from 0 to 1. The clock counts only if the budget is clocked.
  double progress(Steps steps, TimePoint now) const;

  std::uint64_t seed() const { return seed_; }
  std::uint64_t seed_for(Stream stream, std::uint64_t number = 0) const {
    return derive_seed(seed_, stream, number);
  }
  // For the child of this number, entered after `used` of this stage's steps.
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
  // Where the stall is next looked at. It moves only when it is reached, so slices have no say.
  Steps stall_mark_ = unlimited;
  double first_progress_ = 0;
  std::optional<StopReason> reason_;
  // The last best that was found to miss the target, so that it is recomputed only once.
  mutable Score short_of_target_;
  Alternatives alternatives_;

  // Over all its entries. The effort leaves out the last.
  std::int64_t runs_ = 0, improvements_ = 0;
  Steps earlier_effort_ = 0;
  Stopwatch stopwatch_;
};

}  // namespace tabusa
