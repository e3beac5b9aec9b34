#pragma once

#include "stages/portfolio/member.hpp"
#include "stages/portfolio/time_sharing.hpp"

namespace tabusa {

// Runs several stages, its members, in parallel. Each member runs up to a step count called a mark.
// When all have reached it, the portfolio may exchange their solutions or drop the worst members,
// and then sets the next mark. Marks are step counts, so the result does not depend on which member
// ran when or where. Only under a limit on time alone do rounds end by the clock instead.

class Portfolio final : public Stage {
 public:
  Portfolio(PortfolioPlan plan, const Limits& limits, int number, const Assembly& assembly);

  void adopt(const Priced& offer) override;
  Best best() const override;
  Steps effort() const override;
  Steps steps_spent() const override;
  std::vector<MemberResult> members() const override;
  void for_each_child(const VisitChild& visit) override;
  void gather(Alternatives& into) const override;

 private:
  // Events that each process observes for itself, and on which all processes must agree.
  struct Signals {
    bool round_is_over, slice_is_over, interrupted;
  };

  std::string full_name_of(const Role& role) const;
  Stage& stage_of(Role& role);
  void begin(const Priced* start) override;
  void start_round();
  void end_round();
  bool work(const Slice& slice) override;
  void run_members(const Slice& slice);
  void take_turn(std::size_t index, const Slice& slice);
  Entry entry_of(std::size_t index) const;
  Steps steps_for(std::size_t index) const;
  void conclude(bool interrupted);
  Steps longest() const;

  template <class Test>
  bool all_members(Test test) const {
    return std::ranges::all_of(members_, test, &Member::standing);
  }

  // These are in exchanges.cpp.
  Signals agree(Signals signals);
  Alternatives alternatives_of(std::size_t index) const;
  std::vector<std::string> from_owners(const std::function<std::string(std::size_t)>& make) const;
  void transfer_state(Archive& archive) override;
  void transfer_member(Archive& archive, std::size_t index);

  PortfolioPlan plan_;
  SerialExecutor one_thread_;
  Assembly inside_;
  Peers* peers_;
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

}  // namespace tabusa
