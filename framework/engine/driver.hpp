#pragma once

#include <thread>

#include "engine/accounts.hpp"
#include "engine/stage.hpp"

namespace tabusa {

// Runs a job's outermost stage slice by slice. Between two slices no thread is in any stage, so
// that is when it reports progress, meets the other processes and saves a snapshot.
//
// A run that goes on from a snapshot under the same limits restores the stages. If it cannot, it
// enters them again, from the best solution and with the budget that is left.
class Driver {
 public:
  // Throws InputError or PluginError if the stages cannot be assembled.
  Driver(const Job& job, RootBuilder build_root, StageBuilder builder);

  // The result of the snapshot, if that is of a run which is over and has been given no more to do.
  std::optional<Result> earlier_result() const;
  // Throws PluginError.
  StopReason run();
  // Saves the last snapshot, unless the run was interrupted or has had a failure.
  void save_result(Result& result, const Accounts& accounts);

  Stage& root() const { return *root_; }
  Journal& journal() { return journal_; }
  // The rest includes what came before the snapshot. With peers, all must call the last two.
  double seconds() const { return seconds_between(context_.origin, Clock::now()); }
  Steps effort() const;
  Accounts accounts() const;
  Alternatives alternatives() const;

 private:
  void assemble();
  bool has_more_to_do() const;
  void take_over_history();
  bool restore_stages();
  void transfer_stages(Archive& archive);
  Entry first_entry(const Limits& limits) const;
  StopReason run_in_rounds(Entry entry, Limits limits);
  StopReason run_to_end();
  void meet();
  void report_progress() const;
  Snapshot snapshot(Accounts accounts);
  void save_stages(bool is_last);
  void store(const Snapshot& taken) const;

  const Job& job_;
  // Empty for a new run.
  const Snapshot& earlier_;
  Limits limits_;
  ArchiveContext context_;
  Journal journal_;
  RootBuilder build_root_;
  std::atomic<std::size_t> built_ = 0;
  Assembly assembly_;
  std::unique_ptr<Stage> root_;

  Accounts earlier_accounts_;
  // The solutions of the snapshot, or the job's start.
  std::vector<Priced> starts_;
  // The steps that had been counted against the limit when the root was last entered.
  Steps steps_before_ = 0;
  bool runs_in_rounds_ = false, may_save_ = false, has_warned_ = false;
  TimePoint next_save_ = never;
  // Raises the job's `halt` if the stages take too long to pause after an interrupt.
  std::jthread watchdog_;
};

}  // namespace tabusa
