// Runs several stages, its members, in parallel. Each member runs up to a step count called a mark.
// When all have reached it, the portfolio may exchange their solutions or drop the worst members,
// and then sets the next mark. Marks are step counts, so the result does not depend on which member
// ran when or where. Only under a limit on time alone do rounds end by the clock instead.

#include <cmath>
#include <utility>

#include "engine/message.hpp"
#include "host/error.hpp"
#include "stages/definitions.hpp"
#include "stages/portfolio/racing.hpp"
#include "stages/portfolio/sharing.hpp"
#include "stages/portfolio/time_sharing.hpp"

namespace tabusa {
namespace {

int threads_of_all(const Assembly& assembly) {
  const int own = assembly.job.executor.threads();
  if (assembly.peers == nullptr) return own;
  int sum = 0;
  for (const std::string& threads : assembly.peers->exchange(std::to_string(own)))
    sum += std::stoi(threads);
  return sum;
}

// The next mark, where there is no step limit to divide into rounds or a target must be checked.
// Marks are close at first, so that a short run wastes few steps, and later further apart.
Steps mark_after(Steps mark) { return mark + std::clamp<Steps>(mark / 8, 256, 65'536); }

std::int64_t rounds_of(const Setting& portfolio) {
  const Setting& plan = portfolio["race"].is_set ? portfolio["race"] : portfolio["share"];
  return plan.is_set ? std::llround(plan["rounds"].number) : 1;
}

std::uint32_t review_portfolio(const Setting& portfolio) {
  if (portfolio["race"].is_set && portfolio["share"].is_set) {
    throw InputError(portfolio["race"].where +
                     ": a portfolio either shares or races; leave out \"share\" or \"race\"");
  }
  return TABUSA_TRAIT_FINISHES;
}

class Portfolio final : public Stage {
 public:
  Portfolio(const Setting& setting, const Assembly& assembly)
      : Stage(setting, assembly),
        inside_(assembly.inside()),
        peers_(assembly.peers),
        topology_(static_cast<Topology>(setting["share"]["topology"].number)),
        rounds_(rounds_of(setting)),
        keep_(setting["race"].is_set ? std::optional(setting["race"]["keep"].number)
                                     : std::nullopt),
        turns_(assembly.job.executor) {
    const int threads = threads_of_all(assembly);
    for (const Setting& member : setting["members"].items) {
      const Setting& copies = member["copies"];
      const std::int64_t count =
          copies.text == "per-thread" ? threads : std::llround(copies.number);
      for (std::int64_t copy = 1; copy <= count; ++copy) {
        add_member(member["name"].text + (count > 1 ? "#" + std::to_string(copy) : ""), member);
      }
    }
  }

  // The offer goes to the member with the worst solution, among those still running if there are
  // any.
  void adopt(const Priced& offer) override {
    const auto need = [](const Member& member) {
      return std::pair(!member.standing.finished(), member.standing.best.score);
    };
    std::ranges::max_element(members_, {}, need)->adopt(offer);
  }

  Best best() const override {
    const Standing& first = members_[leader(members_)].standing;
    if (!first.best.score.exists()) return {};
    return {&first.best.solution, first.best.score, first.best_step};
  }

  Steps effort() const override {
    Steps sum = 0;
    for (const Member& member : members_) {
      sum += member.standing.effort;
      for (const Role& role : member.roles) sum += role.past.steps;
    }
    return sum;
  }

  std::vector<MemberResult> members() const override {
    std::vector<MemberResult> results;
    results.reserve(members_.size());
    for (const Member& member : members_) {
      for (const Role& role : member.roles) {
        if (role.has_run) results.push_back(member.result_of(role));
      }
    }
    return results;
  }

  void for_each_child(const VisitChild& visit) override {
    for (const Member& member : members_) {
      for (const Role& role : member.roles) {
        if (role.stage != nullptr) visit(*role.stage, role.has_run);
      }
    }
  }

  // Merges the members' alternatives in member order, whichever process ran each.
  void gather(Alternatives& into) const override {
    if (inside_.job.keep.count == 0) return;
    MessageWriter write;
    for (std::size_t index = 0; index < members_.size(); ++index) {
      if (!members_[index].is_ours) continue;
      Alternatives own = earlier_alternatives_[index];
      if (members_[index].entered) members_[index].role().stage->gather(own);
      write(own.kept().size());
      for (const Priced& kept : own.kept()) write(kept.solution, kept.score);
    }
    const std::vector<std::string> messages =
        peers_ != nullptr ? peers_->exchange(write.bytes()) : std::vector{write.bytes()};
    std::vector<MessageReader> readers(messages.begin(), messages.end());
    Priced next;
    for (std::size_t index = 0; index < members_.size(); ++index) {
      MessageReader& read = readers[index % readers.size()];
      std::size_t count = 0;
      for (read(count); count > 0; --count) {
        read(next.solution, next.score);
        into.offer(next.solution, next.score);
      }
    }
  }

 private:
  // How often members under a time limit are asked whether one has reached the target.
  static constexpr double seconds_between_looks = 0.005;

  // Events that each process observes for itself, and on which all processes must agree.
  struct Signals {
    bool round_is_over, interrupted;
  };

  void add_member(const std::string& name, const Setting& entry) {
    const bool is_ours =
        peers_ == nullptr || std::ssize(members_) % peers_->count() == peers_->rank();
    Member& member = members_.emplace_back();
    member.roles.push_back({&entry, {name}});
    member.is_ours = is_ours;
    earlier_alternatives_.emplace_back(problem(), inside_.job.keep);
    if (is_ours) stage_of(member.role());
  }

  // The member's name, prefixed with those of the portfolio members around it.
  std::string full_name_of(const Role& role) const {
    return inside_.member + (inside_.member.empty() ? "" : "/") + role.past.name;
  }

  Stage& stage_of(Role& role) {
    if (role.stage == nullptr) {
      Assembly assembly = inside_;
      assembly.member = full_name_of(role);
      role.stage = assembly.build((*role.entry)["run"]);
    }
    return *role.stage;
  }

  void begin(const Priced* start) override {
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

  void start_round() {
    ++round_;
    round_deadline_ = never;
    if (rounds_ == 1 || members_.size() == 1) {
      round_end_ = unlimited;
    } else if (budget().clocked) {
      round_end_ = unlimited;
      if (round_ < rounds_)
        round_deadline_ = later_by(entered(), budget().whole_seconds * static_cast<double>(round_) /
                                                  static_cast<double>(rounds_));
    } else if (budget().steps != unlimited) {
      const Steps even =
          budget().steps / rounds_ * round_ + budget().steps % rounds_ * round_ / rounds_;
      round_end_ = std::max(even, round_end_ + 1);
    } else {
      round_end_ = mark_after(round_end_);
    }
  }

  void end_round() {
    if (keep_) {
      race(members_, *keep_, round_, problem(), [&](std::size_t index) {
        if (members_[index].entered)
          members_[index].role().stage->gather(earlier_alternatives_[index]);
      });
      // A finished member may have become a copy of a leader, so the queue must be rebuilt.
      mark_ = -1;
      round_progress_ = progress(steps(), Clock::now());
    } else {
      share(members_, topology_, problem());
    }
    start_round();
  }

  bool work(const Slice& slice) override {
    const bool watches_target = budget().clocked && budget().target != -infinity;
    while (true) {
      const Steps mark = std::min({slice.until, round_end_, target_mark_});
      const TimePoint look = watches_target ? later_by(Clock::now(), seconds_between_looks) : never;
      run_members({mark, slice.horizon, std::min({slice.pause, round_deadline_, look})});
      const Signals signals = agree({Clock::now() >= round_deadline_, stop_signal().interrupted()});

      const bool arrived =
          all_members([&](const Standing& standing) { return standing.is_done_with(mark); });
      const bool looks_for_target = watches_target || (arrived && mark == target_mark_);
      if (all_members(&Standing::finished) || (looks_for_target && best_reaches_target()) ||
          (signals.interrupted && peers_ != nullptr)) {
        set_steps(longest());
        conclude(signals.interrupted);
        return true;
      }
      set_steps(std::min(longest(), mark));
      if (arrived && mark == target_mark_) target_mark_ = mark_after(mark);
      if (signals.round_is_over || (arrived && mark == round_end_)) end_round();
      if (arrived && mark == slice.until) return true;
      if (Clock::now() >= slice.pause) return false;
    }
  }

  void run_members(const Slice& slice) {
    if (slice.until != mark_) {
      mark_ = slice.until;
      turns_.clear(members_.size());
      for (std::size_t index = 0; index < members_.size(); ++index) {
        if (members_[index].is_ours && !members_[index].standing.is_done_with(mark_))
          turns_.add(index);
      }
    }
    const Stopwatch::Scope waiting(nullptr);
    turns_.run(slice.pause, stop_signal(), [&](std::size_t index, TimePoint pause) {
      take_turn(index, {slice.until, slice.horizon, pause});
      return members_[index].standing.is_done_with(slice.until);
    });
  }

  void take_turn(std::size_t index, const Slice& slice) {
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
  Entry entry_of(std::size_t index) const {
    const Member& member = members_[index];
    if (member.drops == 0) return entry_for(has_start_ ? &start_ : nullptr, index, 0);
    Entry entry = entry_for(&member.standing.best, member.drops * members_.size() + index,
                            member.steps_before);
    entry.progress = round_progress_;
    return entry;
  }

  // Exchanges the members' standings with the other processes. A signal is set if any process saw
  // it.
  Signals agree(Signals signals) {
    if (peers_ == nullptr) return signals;
    const Stopwatch::Scope waiting(nullptr);
    MessageWriter write;
    write(signals);
    for (Member& member : members_) {
      if (member.is_ours) member.standing.transfer(write);
    }
    const std::vector<std::string> messages = peers_->exchange(write.bytes());
    for (std::size_t rank = 0; rank < messages.size(); ++rank) {
      MessageReader read(messages[rank]);
      Signals theirs{};
      read(theirs);
      signals = {signals.round_is_over || theirs.round_is_over,
                 signals.interrupted || theirs.interrupted};
      for (std::size_t index = rank; index < members_.size(); index += messages.size())
        members_[index].standing.transfer(read);
    }
    if (const Best found = best(); found.solution != nullptr)
      journal().keep_solution(found.score, *found.solution);
    return signals;
  }

  void conclude(bool interrupted) {
    if (interrupted) return finish(StopReason::interrupted);
    // The members may have ended for different reasons. Report the first of these that any has.
    for (const StopReason reason : {StopReason::time, StopReason::steps, StopReason::stall,
                                    StopReason::target, StopReason::exhausted}) {
      if (!all_members([&](const Standing& standing) { return standing.reason != reason; }))
        return finish(reason);
    }
    throw PluginError("every member of the portfolio has failed");
  }

  template <class Test>
  bool all_members(Test test) const {
    return std::ranges::all_of(members_, test, &Member::standing);
  }

  Steps longest() const {
    Steps most = 0;
    for (const Member& member : members_) most = std::max(most, member.standing.steps);
    return most;
  }

  Assembly inside_;
  Peers* peers_;
  Topology topology_;
  std::int64_t rounds_;
  // The share of the members that lead a race; unset without one.
  std::optional<double> keep_;
  std::vector<Member> members_;
  // For each member, the alternatives that it had found before it was last dropped.
  std::vector<Alternatives> earlier_alternatives_;
  TimeSharing turns_;

  bool has_start_ = false;
  Priced start_;
  // The mark that the members in `turns_` are heading for.
  Steps mark_ = -1;
  Steps target_mark_ = unlimited;
  std::int64_t round_ = 0;
  Steps round_end_ = 0;
  TimePoint round_deadline_ = never;
  // How much of the budget was used when the round began.
  double round_progress_ = 0;
};

}  // namespace

StageDefinition portfolio_stage() {
  const std::vector<Parameter> member{
      {.name = "name", .type = Type::text, .help = "What results and --set call it"},
      {.name = "copies",
       .type = Type::integer,
       .help = "How many of it run, each with its own random streams; per-thread ties the result "
               "to the thread count",
       .default_value = "1",
       .minimum = Bound{1},
       .maximum = Bound{4096},
       .choices = {"per-thread"}},
      {.name = "run", .type = Type::stage, .help = "The member's stage", .required = true}};
  const std::vector<Parameter> sharing{
      {.name = "topology",
       .type = Type::choice,
       .help = "Whose best a member is offered: the leader's, or that of the member before it",
       .default_value = "all",
       .choices = {"all", "ring"}},
      {.name = "rounds",
       .type = Type::integer,
       .help = "The equal parts of the stage's steps or time between which members share",
       .default_value = "10",
       .minimum = Bound{1},
       .maximum = Bound{1e6}}};
  const std::vector<Parameter> racing{
      {.name = "rounds",
       .type = Type::integer,
       .help = "The equal parts of the stage's steps or time between which members are dropped",
       .default_value = "4",
       .minimum = Bound{1},
       .maximum = Bound{1e6}},
      {.name = "keep",
       .type = Type::share,
       .help = "The share of the members that count as leaders, rounded up",
       .default_value = "50%",
       .minimum = Bound{0, false},
       .maximum = Bound{1}}};
  return {{"portfolio",
           "Runs stages side by side, each with the whole budget, alone, sharing their best "
           "solutions, or racing",
           {{.name = "members",
             .type = Type::group,
             .help = "What runs",
             .required = true,
             .list = true,
             .fields = member},
            {.name = "share",
             .type = Type::group,
             .help = "Lets a member that has fallen behind go on from a better solution",
             .fields = sharing},
            {.name = "race",
             .type = Type::group,
             .help = "Drops the members that are behind after each round, and runs copies of the "
                     "leaders in their place",
             .fields = racing}},
           review_portfolio},
          build_stage<Portfolio>};
}

}  // namespace tabusa
