// The one loop behind tabu search, annealing and their hybrids. Each step selects a move that the
// tabu memories allow, asks the acceptance criterion about it, and makes it if it is accepted.
//
// With `select: best` or `first`, a step chooses among many moves (take_chosen_step). With `random`
// or `sweep`, a step is one proposed move, and proposals are tested in batches
// (take_proposed_steps).

#include "stages/definitions.hpp"
#include "stages/operators.hpp"
#include "stages/search/penalised_scan.hpp"
#include "stages/search/proposals.hpp"
#include "stages/search/scanner.hpp"
#include "stages/search/trail.hpp"
#include "stages/search/weights.hpp"

namespace tabusa {
namespace {

// In the order of the parameter's choices.
enum class Select { best, first, random, sweep };

bool only_improves(const Setting& search) {
  return (search["accept"].traits & TABUSA_TRAIT_IMPROVING) != 0;
}

class Search final : public Stage {
 public:
  Search(const Setting& setting, const Assembly& assembly)
      : Stage(setting, assembly),
        select_(static_cast<Select>(setting["select"].number)),
        aspires_(setting["aspiration"].text == "best"),
        construct_(assembly.job.recipe.start, problem(), surroundings()),
        criterion_(setting["accept"], surroundings()),
        walk_(setting["neighbourhood"], assembly.job, stop_signal(),
              select_ == Select::best || (select_ == Select::first && !only_improves(setting))),
        memories_(setting["tabu"], surroundings(), walk_, state_, select_ == Select::random),
        proposals_(walk_, select_ == Select::random, memories_.drawer(), setting["weights"]),
        scanner_(walk_, memories_, setting["ties"].text == "random"),
        weights_(setting["penalty"].is_set ? setting["penalty"] : assembly.job.recipe.usual_penalty,
                 surroundings(), walk_),
        penalised_(memories_.penalises() ? std::make_unique<PenalisedScan>(
                                               walk_, memories_, setting["ties"].text == "random")
                                         : nullptr),
        can_exhaust_((only_improves(setting) && !memories_.penalises()) ||
                     (memories_.empty() && criterion_.has_trait(TABUSA_TRAIT_STEADY))),
        longest_stride_(std::clamp(4096 / std::max(problem().size(), 1), 1, 32)) {}

  void adopt(const Priced& offer) override {
    walk_.jump_to(offer);
    trail_.lose();
    state_.current = walk_.cost();
    take_as_lowest();
    take_as_best();
    offer_as_alternative();
    memories_are_stale_ = true;
    ++adoptions_;
  }

  Best best() const override {
    if (!best_.score.exists()) return {};
    return {best_is_current_ ? &walk_.solution() : &best_.solution, best_.score, best_step_};
  }

  Best current() const override { return {&walk_.solution(), walk_.score(), steps()}; }
  void hold_temperature(double temperature) override { state_.temperature = temperature; }
  double scale() const override { return state_.scale; }

 private:
  // Under a step limit, the progress that schedules see is updated this many times, at equal
  // intervals called stairs.
  static constexpr Steps stairs = 512;

  void begin(const Priced* start) override {
    state_ = {};
    state_.struct_size = sizeof(state_);
    best_.score = {};
    if (start == nullptr) {
      construct_(made_.solution, seed_for(Stream::construct), 0);
      made_.score = problem().score(made_.solution);
      start = &made_;
    }
    walk_.jump_to(*start);
    trail_.lose();
    if (walk_.is_constrained()) first_ = walk_.current().appraisal;
    state_.current = state_.first = walk_.cost();
    state_.tolerance = problem().tolerance();
    state_.solution = walk_.solution().data();
    state_.focus_size = problem().size();
    take_as_lowest();
    take_as_best();
    offer_as_alternative();
    is_prepared_ = false;
    memories_are_stale_ = true;
    adoptions_ = 0;
    stair_end_ = 0;
    weights_due_ = walk_.is_constrained() && !can_exhaust_ ? steps_between_weights() : unlimited;
    times_stuck_ = 0;
  }

  void transfer_state(Archive& archive) override {
    archive(state_, walk_, best_, best_step_, best_is_current_, first_, lowest_, best_appraisal_,
            weights_due_, times_stuck_, tie_seed_, is_prepared_, memories_are_stale_, adoptions_,
            idle_, stair_end_);
    state_.solution = walk_.solution().data();
    if (is_prepared_) {
      if (walk_.is_constrained()) archive(weights_);
      if (archive.restores())
        criterion_.call(&tabusa_acceptance::begin, &state_, seed_for(Stream::accept));
      archive(criterion_);
    }
    if (memories_are_stale_) return;
    if (archive.restores()) memories_.begin(seed_for(Stream::memory, adoptions_));
    archive(memories_, proposals_);
  }

  bool work(const Slice& slice) override {
    const bool arrived = finish_if_due() || run(slice);
    journal().keep_solution(best_.score, *best().solution);
    return arrived;
  }

  bool run(const Slice& slice) {
    if (walk_.part_count() == 0) finish(StopReason::exhausted);
    if (finished() || steps() >= slice.until) return true;
    prepare();
    while (steps() < slice.until && !finished()) {
      if (--until_clock_ <= 0 && !look_at_clock(slice.pause)) return finished();
      if (steps() >= stair_end_) climb_stair();
      if (steps() >= weights_due_) adapt_weights();
      if (state_.focus_size == 0) {
        finish(StopReason::exhausted);
      } else if (chooses()) {
        take_chosen_step();
      } else {
        take_proposed_steps(std::min({slice.until, stair_end_, weights_due_}) - steps());
      }
    }
    return true;
  }

  // The setup that may take long, such as sampling the scale. It is put off until there is a step
  // to take.
  void prepare() {
    if (!is_prepared_) {
      if (walk_.is_constrained()) {
        weights_.begin(seed_for(Stream::sample, 1));
        reprice();
      }
      state_.scale = criterion_.has_trait(TABUSA_TRAIT_SCALED) || state_.temperature > 0
                         ? walk_.sample_scale(seed_for(Stream::sample))
                         : 1;
      criterion_.call(&tabusa_acceptance::begin, &state_, seed_for(Stream::accept));
      is_prepared_ = true;
    }
    if (memories_are_stale_) {
      update_focus();
      tie_seed_ = seed_for(Stream::propose, ~adoptions_);
      memories_.begin(seed_for(Stream::memory, adoptions_));
      proposals_.begin(seed_for(Stream::propose, adoptions_));
      idle_ = 0;
      memories_are_stale_ = false;
    }
    last_look_ = Clock::now();
    until_clock_ = stride_;
    update_progress();
  }

  // Checks the clock, and returns false if the search must pause or has finished. The number of
  // iterations between checks (`stride_`) adapts so that they are about 30 microseconds apart.
  bool look_at_clock(TimePoint pause) {
    using std::chrono_literals::operator""us;
    const TimePoint now = Clock::now();
    stride_ = now - last_look_ < 20us   ? std::min(2 * stride_, longest_stride_)
              : now - last_look_ > 50us ? (stride_ + 1) / 2
                                        : stride_;
    last_look_ = now;
    until_clock_ = stride_ + 1;
    if ((now >= budget().deadline || stop_signal().interrupted()) && finish_if_due()) return false;
    if (budget().clocked) update_progress();
    return now < pause;
  }

  Steps stair_length() const {
    const bool paced = criterion_.has_trait(TABUSA_TRAIT_PACED) && budget().steps != unlimited;
    return paced ? std::max<Steps>(budget().steps / stairs, 1) : unlimited;
  }

  void update_progress() {
    state_.progress = progress(steps() - steps() % stair_length(), last_look_);
  }

  void climb_stair() {
    stair_end_ = plus(steps(), stair_length());
    update_progress();
  }

  bool chooses() const { return select_ == Select::best || select_ == Select::first; }

  void update_focus() {
    if (walk_.has_focus()) state_.focus_size = walk_.focus_size();
  }

  Steps steps_between_weights() const { return chooses() ? 1 : std::max(problem().size(), 1); }

  void adapt_weights() {
    weights_due_ = steps() + steps_between_weights();
    if (weights_.adapt(false)) reprice();
  }

  // Called when the criterion accepts no move from the current solution. The search ends, unless
  // the solution is infeasible and raising the penalty weights may get it moving again.
  void end_unless_weights_change() {
    constexpr int most_times_stuck = 1000;
    if (!walk_.score().is_feasible() && ++times_stuck_ <= most_times_stuck && weights_.adapt(true))
      return reprice();
    finish(StopReason::exhausted);
  }

  // Recomputes the penalised costs that memories and criteria see, after the weights have changed.
  void reprice() {
    const SearchPoint& point = walk_.current();
    state_.current = point.penalised;
    state_.first = first_.penalised(point.weights);
    state_.tolerance = point.tolerance(problem());
    if (best_appraisal_.penalised(point.weights) < lowest_.penalised(point.weights))
      lowest_ = best_appraisal_;
    if (state_.current < lowest_.penalised(point.weights)) lowest_ = point.appraisal;
    state_.best = lowest_.penalised(point.weights);
  }

  const Candidate* best_move(Cost aspiration) {
    const std::uint64_t seed = tie_seed_ + state_.step;
    return penalised_ ? penalised_->best_move(aspiration, seed)
                      : scanner_.best_move(aspiration, seed);
  }

  // One step of `best` or `first`.
  void take_chosen_step() {
    std::optional<Candidate> own = memories_.demanded();
    const bool demanded = own.has_value();
    if (!demanded && select_ == Select::first) own = first_improving();
    const bool needs_best =
        !own && !(select_ == Select::first && criterion_.has_trait(TABUSA_TRAIT_IMPROVING));
    const Candidate* chosen = needs_best ? best_move(aspiration()) : own ? &*own : nullptr;
    const Cost penalty = penalised_ && !demanded ? penalised_->penalty() : 0;
    if (chosen != nullptr && is_acceptable(*chosen, penalty)) return make_move(*chosen, 0);

    reject(1);
    record_no_move();
    const bool no_moves = needs_best && chosen == nullptr &&
                          !(penalised_ ? penalised_->saw_move() : scanner_.saw_move());
    if (no_moves) return finish(StopReason::exhausted);
    if (can_exhaust_ && !demanded) end_unless_weights_change();
  }

  // The aspiration criterion: a tabu move with a delta below this gives a new best, and is allowed.
  Cost aspiration() const {
    return aspires_ ? state_.best - state_.tolerance - state_.current : -infinity;
  }

  bool is_acceptable(const Candidate& candidate, Cost penalty = 0) {
    criterion_.call(&tabusa_acceptance::highest_acceptable, &state_, std::size_t{1},
                    highest_.data());
    return state_.current + candidate.delta + penalty <= highest_[0];
  }

  // Finds the next admissible improving move. It resumes where the last call stopped, and goes
  // round the neighbourhood once at most.
  std::optional<Candidate> first_improving() {
    const Cost improving = std::nextafter(state_.current - state_.tolerance, -infinity);
    std::size_t filled = 0;
    std::size_t batches = 0;
    for (std::uint64_t left = walk_.space().move_count; left > 0;) {
      if (++batches % 16 == 0 && stop_signal().due()) throw Stopped();
      const Proposals::Batch batch = proposals_.peek(std::min<std::uint64_t>(left, batch_size_));
      for (; filled < batch.moves.size(); ++filled) highest_[filled] = improving;
      std::optional<Candidate> found;
      left -= try_batch(batch, found);
      if (found && (!memories_.forbid(*found) || found->delta < aspiration())) return found;
    }
    return std::nullopt;
  }

  // Tests the proposals in order against the thresholds in `highest_`, and puts the first that
  // passes in `found`. Returns how many proposals it consumed.
  std::size_t try_batch(const Proposals::Batch& batch, std::optional<Candidate>& found) {
    const Accepted accepted =
        penalised_ ? penalised_->first_acceptable(batch.part, batch.moves, highest_.data(),
                                                  chooses() ? aspiration() : -infinity)
                   : walk_.pricer(batch.part).first_acceptable(batch.moves, highest_.data());
    const bool passed = accepted.index < batch.moves.size();
    const std::size_t used = accepted.index + (passed ? 1 : 0);
    proposals_.use(used);
    if (passed)
      found = Candidate{batch.moves[accepted.index], accepted.delta, 0, batch.part, 0, 0, {}, {}};
    // Aim at twice the recent number of rejections in a row. A longer batch computes thresholds
    // that are never used, and a shorter one needs more calls.
    batch_size_ = std::clamp<std::size_t>(
        passed ? (3 * batch_size_ + 2 * used) / 4 : 2 * batch_size_, 8, Proposals::block);
    return used;
  }

  // Takes up to `most` steps of `random` or `sweep`, and returns after the first move that is made.
  void take_proposed_steps(Steps most) {
    const std::uint64_t move_count = walk_.space().move_count;
    const Proposals::Batch batch = proposals_.peek(std::min<std::uint64_t>(
        {batch_size_, static_cast<std::uint64_t>(most), move_count - idle_}));
    criterion_.call(&tabusa_acceptance::highest_acceptable, &state_, batch.moves.size(),
                    highest_.data());
    std::optional<Candidate> found;
    const std::size_t used = try_batch(batch, found);
    if (found && !memories_.forbid(*found)) return make_move(*found, used - 1);

    reject(used);
    idle_ += used;
    if (idle_ < move_count) return;
    idle_ = 0;
    record_no_move();
    if (!can_exhaust_) return;
    // Before giving up, check that no move is acceptable. An unweighted sweep has just tried them
    // all, but other proposals may have missed some.
    const Candidate* best = proposals_.covers_all() ? nullptr : best_move(-infinity);
    if (best == nullptr || !is_acceptable(*best)) end_unless_weights_change();
  }

  void record_no_move() {
    if (memories_.surveys()) penalised_->survey();
    memories_.record(nullptr);
  }

  void reject(std::uint64_t count) {
    count_steps(count);
    tell_criterion(state_.current, count, false);
  }

  void make_move(const Candidate& move, std::uint64_t rejected_before) {
    const Cost before = state_.current;
    // The best solution is copied only when the search leaves it.
    const Score next = walk_.foresee(move);
    const bool improves = is_better(next, best_.score);
    if (best_is_current_ && !improves) {
      trail_.catch_up(best_.solution, walk_.solution());
      best_is_current_ = false;
    }
    walk_.make(move);
    trail_.add(move);
    proposals_.solution_changed();
    idle_ = 0;
    count_steps(rejected_before + 1);
    state_.current = walk_.cost();
    if (walk_.is_constrained()) {
      if (next.is_feasible()) weights_.note_feasible();
      if (state_.current < state_.best - state_.tolerance) take_as_lowest();
    } else if (improves) {
      take_as_lowest();
    }
    if (improves) {
      take_as_best();
      if (reaches_target(walk_.solution(), best_.score)) finish(StopReason::target);
    }
    if (alternatives().wants(next)) [[unlikely]]
      offer_as_alternative();
    update_focus();
    tell_criterion(before, rejected_before, true);
    if (memories_.can_forbid()) memories_.record(&move);
  }

  // Records that the current solution has the lowest penalised cost so far. Memories and criteria
  // see that cost as the best.
  void take_as_lowest() {
    state_.best = state_.current;
    state_.best_step = state_.step;
    if (walk_.is_constrained()) lowest_ = walk_.current().appraisal;
  }

  // Records that the current solution has the best score so far, and so is the search's result.
  void take_as_best() {
    best_.score = walk_.score();
    best_step_ = steps();
    best_is_current_ = true;
    if (walk_.is_constrained()) best_appraisal_ = walk_.current().appraisal;
    note_score(best_.score, steps());
  }

  void offer_as_alternative() { alternatives().offer(walk_.solution(), walk_.score()); }

  void count_steps(std::uint64_t count) {
    state_.step += count;
    set_steps(static_cast<Steps>(state_.step));
  }

  void tell_criterion(Cost before, std::uint64_t rejected, bool accepted) {
    if (criterion_.has(&tabusa_acceptance::record)) {
      criterion_.call(&tabusa_acceptance::record, &state_, before, rejected, accepted ? 1 : 0);
    }
  }

  Select select_;
  bool aspires_;
  tabusa_search_state state_{};
  Constructor construct_;
  Object<tabusa_acceptance> criterion_;
  Walk walk_;
  Memories memories_;
  Proposals proposals_;
  Scanner scanner_;
  Trail trail_{walk_};
  PenaltyWeights weights_;
  // If a memory penalises moves, this selects them in place of the scanner and the pricer; else
  // null.
  std::unique_ptr<PenalisedScan> penalised_;
  // Whether the search ends when the criterion accepts no admissible move, as a descent does.
  bool can_exhaust_;
  int longest_stride_;

  Priced made_, best_;
  Steps best_step_ = 0;
  // Under constraints: the first solution, the one with the lowest penalised cost, and the best.
  Appraisal first_, lowest_, best_appraisal_;
  Steps weights_due_ = unlimited;
  int times_stuck_ = 0;
  std::uint64_t tie_seed_ = 0;
  bool best_is_current_ = false;
  bool is_prepared_ = false, memories_are_stale_ = true;
  std::uint64_t adoptions_ = 0;
  // The proposals rejected since the last move, or since the memories were last told that none was
  // made.
  std::uint64_t idle_ = 0;
  Steps stair_end_ = 0;

  // These affect only the speed of the search, never the moves that it makes.
  std::size_t batch_size_ = 8;
  int stride_ = 1, until_clock_ = 1;
  TimePoint last_look_;
  std::array<Cost, Proposals::block> highest_{};
};

}  // namespace

std::unique_ptr<Stage> build_search(const Setting& setting, const Assembly& assembly) {
  return build_stage<Search>(setting, assembly);
}

}  // namespace tabusa
