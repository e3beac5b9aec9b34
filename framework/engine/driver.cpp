#include "engine/driver.hpp"

#include <cmath>
#include <condition_variable>
#include <utility>

#include "engine/agreement.hpp"
#include "host/error.hpp"
#include "host/log.hpp"

namespace tabusa {
namespace {

constexpr double seconds_between_reports = 0.1;
// How long the stages get to pause after an interrupt. A constructor cannot pause, and one that is
// cut short gives another solution, so after this time the last snapshot has to do.
constexpr double seconds_to_pause = 1;

bool is_raised(const std::atomic<bool>* flag) { return flag != nullptr && flag->load(); }

const Snapshot& earlier_of(const Job& job) {
  static const Snapshot none;
  return job.checkpointing != nullptr && job.checkpointing->earlier ? *job.checkpointing->earlier
                                                                    : none;
}

void watch_for_interrupt(const std::stop_token& ended, const Job& job) {
  const double patience = job.checkpointing != nullptr ? seconds_to_pause : 0;
  std::mutex mutex;
  std::condition_variable_any alarm;
  std::unique_lock lock(mutex);
  for (TimePoint deadline = never; !ended.stop_requested();) {
    if (deadline == never && is_raised(job.interrupt)) deadline = later_by(Clock::now(), patience);
    if (Clock::now() >= deadline) return job.halt->store(true);
    alarm.wait_for(lock, ended, std::chrono::milliseconds(20), [] { return false; });
  }
}

}  // namespace

Driver::Driver(const Job& job, RootBuilder build_root, StageBuilder builder)
    : job_(job),
      earlier_(earlier_of(job)),
      limits_(Limits::from(job.recipe.stop, job.problem)),
      context_{later_by(job.started, -earlier_.seconds)},
      journal_(context_.origin),
      build_root_(build_root),
      assembly_{job, builder, journal_, built_, "", job.peers} {
  assemble();
}

void Driver::assemble() {
  root_.reset();
  built_ = 0;
  fail_together(job_.peers, [&] { root_ = build_root_(assembly_); });
}

bool Driver::has_more_to_do() const {
  const bool is_same = limits_ == earlier_.limits && job_.keep == earlier_.keep;
  if (is_same) return !earlier_.stop;
  if (earlier_.stop == StopReason::optimal ||
      (earlier_.stop == StopReason::target && limits_.target >= earlier_.limits.target))
    return false;
  return earlier_.solutions.empty() ||
         (limits_.steps > earlier_.steps && limits_.seconds > earlier_.seconds);
}

std::optional<Result> Driver::earlier_result() const {
  if (earlier_.result.empty() || has_more_to_do()) return std::nullopt;
  logging::inform(
      "the checkpoint's run is over, and this is its result; a larger limit searches on");
  return MessageReader(earlier_.result).exchange(Result());
}

StopReason Driver::run() {
  take_over_history();
  const bool is_spent = !has_more_to_do();
  may_save_ = job_.checkpointing != nullptr && !is_spent;
  if (may_save_) next_save_ = later_by(Clock::now(), job_.checkpointing->seconds_between);
  const bool is_restored = restore_stages();
  if (job_.halt != nullptr) watchdog_ = std::jthread(watch_for_interrupt, std::cref(job_));
  if (is_restored) return run_to_end();

  Limits left = limits_;
  left.steps = is_spent ? 0 : minus(left.steps, steps_before_ = earlier_.steps);
  left.seconds = std::max(left.seconds - earlier_.seconds, 0.0);
  left.target = std::max(left.target, job_.problem.bound() + job_.problem.tolerance());
  const Entry entry = first_entry(left);
  runs_in_rounds_ = job_.may_end_early && entry.budget.clocked;
  if (runs_in_rounds_) return run_in_rounds(entry, left);
  root_->enter(entry);
  if (const StopReason reason = run_to_end(); !is_spent) return reason;
  return earlier_.stop.value_or(limits_.steps > earlier_.steps ? StopReason::time
                                                               : StopReason::steps);
}

void Driver::take_over_history() {
  if (!earlier_.history.empty()) MessageReader{earlier_.history}(journal_, earlier_accounts_);
  for (const Solution& solution : earlier_.solutions)
    starts_.push_back({solution, job_.problem.score(solution)});
  if (starts_.empty() && job_.start) {
    Priced& start = starts_.emplace_back(Priced{*job_.start});
    job_.problem.repair(start.solution);
    start.score = job_.problem.score(start.solution);
  }
  if (!starts_.empty()) journal_.keep_solution(starts_.front().score, starts_.front().solution);
}

bool Driver::restore_stages() {
  if (earlier_.stages.empty() || limits_ != earlier_.limits || job_.keep != earlier_.keep)
    return false;
  try {
    fail_together(job_.peers, [&] {
      Archive archive(earlier_.stages, &context_);
      transfer_stages(archive);
    });
  } catch (const ArchiveMismatch& mismatch) {
    logging::warn("the search starts over from the checkpoint's best solution, because {}",
                  mismatch.what());
    assemble();
    return false;
  }
  for (const std::string& title : context_.started_afresh) {
    logging::warn(
        "{} does not name its state, so its memory starts afresh, and the result may differ from "
        "that of a run without a stop",
        title);
  }
  return true;
}

void Driver::transfer_stages(Archive& archive) {
  // A single island is the pipeline itself, with a number of its own.
  if (archive.exchange(root_->number()) != root_->number())
    throw ArchiveMismatch("the number of threads has changed");
  archive(steps_before_, starts_, *root_);
}

Entry Driver::first_entry(const Limits& limits) const {
  const std::uint64_t seed = earlier_.solutions.empty()
                                 ? job_.seed
                                 : derive_seed(job_.seed, Stream::child, ~earlier_.effort);
  return {starts_.empty() ? nullptr : starts_.data(), seed, Budget().narrowed(limits, job_.started),
          earlier_.steps, limits.stall};
}

// Implements `may_end_early`. Schedules are spread over the time limit, so stopping one long search
// early would catch it half cooled. Instead, complete searches run in rounds of doubling length.
// The first is about as long as the default recipe needs to solve a hard QAP of this size.
StopReason Driver::run_in_rounds(Entry entry, Limits limits) {
  const double size = job_.problem.size(), whole_seconds = limits.seconds;
  double seconds = std::max(std::pow(size / 40, 3), 0.02);
  // The processes' clocks differ, so this adds up the rounds' planned lengths and not measured
  // time.
  double used = 0;
  Priced best;
  for (std::uint64_t round = 1; used + 3 * seconds <= whole_seconds; ++round) {
    Entry part = entry;
    limits.seconds = seconds;
    part.budget = entry.budget.narrowed(limits, Clock::now());
    root_->enter(part);
    if (const StopReason reason = run_to_end(); reason != StopReason::time) return reason;
    const Best found = root_->best();
    if (found.solution == nullptr) break;
    // On a slow problem, a short round takes too few steps to show that the search has stalled.
    const bool is_telling = static_cast<double>(root_->effort()) >= 10 * size * size;
    if (is_telling && found.score.is_feasible() && !job_.problem.is_better(found.score, best.score))
      return StopReason::stall;
    best = {*found.solution, found.score};
    entry.start = &best;
    entry.seed = derive_seed(job_.seed, Stream::child, round);
    entry.steps_before = effort();
    steps_before_ += root_->steps_spent();
    used += std::exchange(seconds, 2 * seconds);
  }
  if (used > 0) {
    limits.seconds = whole_seconds - used;
    entry.budget = entry.budget.narrowed(limits, Clock::now());
  }
  root_->enter(entry);
  return run_to_end();
}

StopReason Driver::run_to_end() {
  while (true) {
    const TimePoint report = later_by(Clock::now(), seconds_between_reports);
    root_->advance({unlimited, unlimited, std::min(report, next_save_), next_save_});
    if (root_->finished()) break;
    report_progress();
    if (job_.halt != nullptr) meet();
  }
  // A stage may reach its own limit with children that the halt has cut short.
  const bool halted = Observations{.halted = is_raised(job_.halt)}.of_any(job_.peers).halted;
  const StopReason reason = halted ? StopReason::interrupted : root_->reason();
  if (may_save_ && reason == StopReason::interrupted) {
    logging::warn(
        "the search could not pause in time, so the work since the last checkpoint is not saved");
  }
  return reason;
}

void Driver::meet() {
  const Observations seen =
      Observations{is_raised(job_.interrupt), is_raised(job_.halt), Clock::now() >= next_save_}
          .of_any(job_.peers != nullptr ? job_.peers : job_.bystanders);
  if (may_save_ && !seen.halted && (seen.interrupted || seen.checkpoint_is_due)) {
    if (seen.interrupted) watchdog_ = {};
    save_stages(seen.interrupted);
  }
  if (seen.interrupted) job_.halt->store(true);
}

void Driver::report_progress() const {
  if (!job_.on_progress) return;
  const Problem& problem = job_.problem;
  const Solution& best = journal_.kept_solution();
  Score score = journal_.kept_score();
  if (score.exists() && !problem.capping().is_true(score.cost) && problem.is_valid(best))
    score = problem.true_score(best);
  job_.on_progress({seconds(), effort(), score, best});
}

Steps Driver::effort() const {
  return earlier_.effort + root_->account(false).value_or(StageResult()).steps;
}

Accounts Driver::accounts() const {
  Accounts accounts(*root_, job_.peers);
  accounts.add_earlier(earlier_accounts_);
  return accounts;
}

Alternatives Driver::alternatives() const {
  Alternatives seen(job_.problem, job_.keep);
  seen.clear();
  if (job_.keep.count == 0) return seen;
  root_->gather(seen);
  seen.offer_all(starts_);
  return seen;
}

// All but the solutions, the stages and the result.
Snapshot Driver::snapshot(Accounts accounts) {
  if (job_.peers != nullptr) journal_.merge_with(*job_.peers);
  Archive history;
  history(journal_, accounts);
  Snapshot taken;
  taken.limits = limits_;
  taken.keep = job_.keep;
  taken.seconds = seconds();
  taken.steps = steps_before_ + root_->steps_spent();
  taken.effort = effort();
  taken.history = history.bytes();
  return taken;
}

void Driver::save_stages(bool is_last) {
  const TimePoint started = Clock::now();
  Snapshot taken = snapshot(accounts());
  if (journal_.kept_score().exists()) taken.solutions.push_back(journal_.kept_solution());
  for (const Alternatives others = alternatives(); const Priced& other : others.kept())
    taken.solutions.push_back(other.solution);
  // Rounds are short, and end by the clock. A later process simply starts with the first again.
  if (!runs_in_rounds_) {
    Archive archive(&context_);
    transfer_stages(archive);
    taken.stages = archive.bytes();
  }
  try {
    // A failure may be what caused the interrupt, and must not outlast its repair.
    if (!is_last || journal_.failures().empty()) store(taken);
  } catch (const InputError& error) {
    if (is_last) journal_.note_failure(job_.recipe.name, error.what());
    if (!is_last && !std::exchange(has_warned_, true)) logging::warn("{}", error.what());
  }
  may_save_ = !is_last;
  // However short the interval, the search gets half of the time.
  const TimePoint now = Clock::now();
  next_save_ = is_last ? never
                       : later_by(now, std::max(job_.checkpointing->seconds_between,
                                                seconds_between(started, now)));
}

void Driver::save_result(Result& result, const Accounts& accounts) {
  if (!may_save_ || result.stop == StopReason::interrupted) return;
  Snapshot taken = snapshot(accounts);
  if (!result.failures.empty()) return;
  taken.seconds = result.seconds;
  taken.stop = result.stop;
  taken.solutions.push_back(result.solution);
  for (const Priced& other : result.solutions) taken.solutions.push_back(other.solution);
  MessageWriter whole;
  whole(result);
  taken.result = whole.bytes();
  try {
    store(taken);
  } catch (const InputError& error) {
    result.failures.push_back({job_.recipe.name, error.what()});
  }
}

void Driver::store(const Snapshot& taken) const {
  if (job_.peers == nullptr || job_.peers->rank() == 0) job_.checkpointing->save(taken);
}

void stand_by(Peers& peers, const std::atomic<bool>* interrupt) {
  while (!Observations{is_raised(interrupt)}.of_any(&peers).job_is_over) continue;
}

}  // namespace tabusa
