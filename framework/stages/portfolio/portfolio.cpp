#include "stages/portfolio/portfolio.hpp"

#include <utility>

#include "host/error.hpp"
#include "stages/portfolio/racing.hpp"
#include "stages/portfolio/sharing.hpp"

namespace tabusa {
namespace {

// How often the processes ask each other whether a member under a time limit has reached the
// target.
constexpr double seconds_between_looks = 0.02;

// The next mark, where there is no step limit to divide into rounds or a target must be checked.
// Marks are close at first, so that a short run wastes few steps, and later further apart.
Steps mark_after(Steps mark) { return mark + std::clamp<Steps>(mark / 8, 256, 65'536); }

}  // namespace

Portfolio::Portfolio(PortfolioPlan plan, const Limits& limits, int number, const Assembly& assembly)
    : Stage(limits, number, assembly),
      plan_(std::move(plan)),
      inside_(assembly.inside()),
      peers_(assembly.peers),
      turns_(*assembly.executor) {
  for (const Entrant& entrant : plan_.entrants) {
    for (std::int64_t copy = 1; copy <= entrant.copies; ++copy) {
      Member& member = members_.emplace_back();
      member.roles.push_back(
          {&entrant, {entrant.name + (entrant.copies > 1 ? "#" + std::to_string(copy) : "")}});
      member.is_ours =
          peers_ == nullptr || (std::ssize(members_) - 1) % peers_->count() == peers_->rank();
      earlier_alternatives_.emplace_back(problem(), inside_.job.keep);
    }
  }
  // With an island for every thread, there is no thread to spare for the stages inside them.
  if (plan_.are_islands &&
      std::ranges::count_if(members_, &Member::is_ours) >= assembly.executor->threads())
    inside_.executor = &one_thread_;
  for (Member& member : members_) {
    if (!member.is_ours) continue;
    stage_of(member.role());
    // One island shows any mistake in the recipe. The others are built on their own threads.
    if (plan_.are_islands) break;
  }
}

// The offer goes to the member with the worst solution, among those still running if there are
// any.
void Portfolio::adopt(const Priced& offer) {
  const auto need = [](const Member& member) {
    return std::pair(!member.standing.finished(), member.standing.best.score);
  };
  std::ranges::max_element(members_, {}, need)->adopt(offer);
}

Best Portfolio::best() const {
  const Standing& first = members_[leader(members_)].standing;
  if (!first.best.score.exists()) return {};
  return {&first.best.solution, first.best.score, first.best_step};
}

Steps Portfolio::effort() const {
  Steps sum = 0;
  for (const Member& member : members_) {
    sum += member.standing.effort;
    for (const Role& role : member.roles) sum += role.past.steps;
  }
  return sum;
}

Steps Portfolio::steps_spent() const {
  if (!plan_.are_islands) return steps();
  Steps sum = 0;
  for (const Member& member : members_) sum += member.standing.steps;
  return sum;
}

std::vector<MemberResult> Portfolio::members() const {
  std::vector<MemberResult> results;
  results.reserve(members_.size());
  for (const Member& member : members_) {
    for (const Role& role : member.roles) {
      if (role.has_run) results.push_back(member.result_of(role));
    }
  }
  return results;
}

void Portfolio::for_each_child(const VisitChild& visit) {
  for (const Member& member : members_) {
    for (const Role& role : member.roles) {
      if (role.stage != nullptr) visit(*role.stage, role.has_run);
    }
  }
}

// The member's name, prefixed with those of the portfolio members around it.
std::string Portfolio::full_name_of(const Role& role) const {
  return inside_.member + (inside_.member.empty() ? "" : "/") + role.past.name;
}

Stage& Portfolio::stage_of(Role& role) {
  if (role.stage == nullptr) {
    Assembly assembly = inside_;
    assembly.member = full_name_of(role);
    role.stage = assembly.build(*role.entrant->run);
  }
  return *role.stage;
}

void Portfolio::begin(const Priced* start) {
  has_start_ = start != nullptr;
  if (has_start_) start_ = *start;
  for (Member& member : members_) member.start_over();
  for (Alternatives& earlier : earlier_alternatives_) earlier.clear(alternatives().bar());
  mark_ = -1;
  round_ = 0;
  round_end_ = 0;
  start_round();
  target_mark_ = budget().target == -infinity || budget().clocked ? unlimited : mark_after(0);
}

void Portfolio::start_round() {
  ++round_;
  round_deadline_ = never;
  if (plan_.rounds == 1 || members_.size() == 1) {
    round_end_ = unlimited;
  } else if (budget().clocked) {
    round_end_ = unlimited;
    if (round_ < plan_.rounds)
      round_deadline_ = later_by(entered(), budget().whole_seconds * static_cast<double>(round_) /
                                                static_cast<double>(plan_.rounds));
  } else if (budget().steps != unlimited) {
    const Steps each = steps_for(0), rounds = plan_.rounds;
    const Steps even = each / rounds * round_ + each % rounds * round_ / rounds;
    round_end_ = std::max(even, round_end_ + 1);
  } else {
    round_end_ = mark_after(round_end_);
  }
}

void Portfolio::end_round() {
  if (plan_.keep) {
    race(members_, *plan_.keep, round_, problem(), [&](std::size_t index) {
      if (members_[index].entered)
        members_[index].role().stage->gather(earlier_alternatives_[index]);
    });
    // A finished member may have become a copy of a leader, so the queue must be rebuilt.
    mark_ = -1;
    round_progress_ = progress(steps(), Clock::now());
  } else {
    share(members_, plan_.topology, problem());
  }
  start_round();
}

bool Portfolio::work(const Slice& slice) {
  const bool watches_target = budget().clocked && budget().target != -infinity;
  while (true) {
    const Steps mark = std::min({slice.until, round_end_, target_mark_});
    const TimePoint look =
        watches_target && peers_ != nullptr ? later_by(Clock::now(), seconds_between_looks) : never;
    run_members(
        {mark, slice.horizon, std::min({slice.pause, round_deadline_, look}), slice.latest_pause});
    const TimePoint now = Clock::now();
    const Signals signals =
        agree({now >= round_deadline_, now >= slice.pause, stop_signal().interrupted()});

    const bool arrived =
        all_members([&](const Standing& standing) { return standing.is_done_with(mark); });
    const bool looks_for_target = watches_target || (arrived && mark == target_mark_);
    if (all_members(&Standing::finished) || (looks_for_target && best_reaches_target()) ||
        (signals.interrupted && peers_ != nullptr)) {
      set_steps(longest());
      conclude(signals.interrupted);
      return true;
    }
    // An owner that sees the count at the mark takes it that every member is there.
    set_steps(std::min(longest(), arrived ? mark : minus(mark, 1)));
    if (arrived && mark == target_mark_) target_mark_ = mark_after(mark);
    if (signals.round_is_over || (arrived && mark == round_end_)) end_round();
    if (arrived && mark == slice.until) return true;
    if (signals.slice_is_over) return false;
  }
}

void Portfolio::run_members(const Slice& slice) {
  if (slice.until != mark_) {
    mark_ = slice.until;
    turns_.clear(members_.size());
    for (std::size_t index = 0; index < members_.size(); ++index) {
      if (members_[index].is_ours && !members_[index].standing.is_done_with(mark_))
        turns_.add(index);
    }
  }
  const Stopwatch::Scope waiting(nullptr);
  const auto turn = [&](std::size_t index, TimePoint pause) {
    take_turn(index, {slice.until, slice.horizon, pause});
    const Standing& standing = members_[index].standing;
    if (budget().clocked && standing.reason == StopReason::target) turns_.pause_now();
    return standing.is_done_with(slice.until);
  };
  const StopSignal no_more_delay{inside_.job.interrupt, slice.latest_pause};
  turns_.run(slice.pause, stop_signal(), turn, [&] { return !no_more_delay.due(); });
}

void Portfolio::take_turn(std::size_t index, const Slice& slice) {
  Member& member = members_[index];
  Standing& standing = member.standing;
  // If time is already up, only the first member starts, so that there is a solution.
  if (!member.entered && index > 0 && stop_signal().due()) {
    standing.reason = stop_signal().interrupted() ? StopReason::interrupted : StopReason::time;
    return;
  }
  try {
    Stage& stage = stage_of(member.role());
    if (!member.entered) stage.enter(entry_of(index));
    member.entered = true;
    if (std::exchange(member.must_adopt, false) &&
        is_better(standing.best.score, stage.best().score))
      stage.adopt(standing.best);
    if (stage.advance(slice.after(member.steps_before))) standing.arrived_at = slice.until;
    if (stage.finished()) standing.reason = stage.reason();
  } catch (const std::exception& error) {
    journal().note_failure(full_name_of(member.role()), error.what());
    standing.reason = StopReason::failed;
    if (!member.entered) return;
  }
  const Stage& stage = *member.role().stage;
  standing.steps = member.steps_before + stage.steps();
  standing.effort = stage.effort();
  const Best found = stage.best();
  if (found.solution == nullptr ||
      (standing.reason == StopReason::failed && !problem().is_valid(*found.solution)))
    return;
  standing.best.solution = *found.solution;
  standing.best.score = found.score;
  standing.best_step = member.steps_before + found.step;
}

// A copy of a leader has its own random streams, and its schedule goes on from the leader's.
Entry Portfolio::entry_of(std::size_t index) const {
  const Member& member = members_[index];
  if (member.drops == 0) {
    Entry entry = entry_for(has_start_ ? &start_ : nullptr, index, 0);
    entry.budget.steps = steps_for(index);
    return entry;
  }
  Entry entry =
      entry_for(&member.standing.best, member.drops * members_.size() + index, member.steps_before);
  entry.progress = round_progress_;
  return entry;
}

Steps Portfolio::steps_for(std::size_t index) const {
  const Steps whole = budget().steps, count = std::ssize(members_);
  if (!plan_.are_islands || whole == unlimited) return whole;
  return whole / count + (static_cast<Steps>(index) < whole % count ? 1 : 0);
}

void Portfolio::conclude(bool interrupted) {
  if (interrupted) return finish(StopReason::interrupted);
  // The members may have ended for different reasons. Report the first of these that any has.
  for (const StopReason reason : {StopReason::time, StopReason::steps, StopReason::stall,
                                  StopReason::target, StopReason::exhausted}) {
    if (!all_members([&](const Standing& standing) { return standing.reason != reason; }))
      return finish(reason);
  }
  throw PluginError("every member of the portfolio has failed");
}

Steps Portfolio::longest() const {
  Steps most = 0;
  for (const Member& member : members_) most = std::max(most, member.standing.steps);
  return most;
}

}  // namespace tabusa
