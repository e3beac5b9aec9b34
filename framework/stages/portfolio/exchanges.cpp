// All that a portfolio turns into bytes: its messages to the other processes, and its saved state.
#include "engine/agreement.hpp"
#include "stages/portfolio/portfolio.hpp"

namespace tabusa {

// Exchanges the members' standings with the other processes. A signal is set if any process saw it.
Portfolio::Signals Portfolio::agree(Signals signals) {
  if (peers_ == nullptr) return signals;
  const Stopwatch::Scope waiting(nullptr);
  MessageWriter write;
  write(signals);
  for (const Member& member : members_) {
    if (member.is_ours) write(member.standing);
  }
  const std::vector<std::string> messages = peers_->exchange(write.bytes());
  for (std::size_t rank = 0; rank < messages.size(); ++rank) {
    MessageReader read(messages[rank]);
    const Signals theirs = read.exchange(Signals());
    signals.round_is_over |= theirs.round_is_over;
    signals.slice_is_over |= theirs.slice_is_over;
    signals.interrupted |= theirs.interrupted;
    for (std::size_t index = rank; index < members_.size(); index += messages.size())
      read(members_[index].standing);
  }
  if (const Best found = best(); found.solution != nullptr)
    journal().keep_solution(found.score, *found.solution);
  return signals;
}

// Calls make(index) for each member in the process that runs it, and gives all processes the
// results.
std::vector<std::string> Portfolio::from_owners(
    const std::function<std::string(std::size_t)>& make) const {
  MessageWriter own;
  fail_together(peers_, [&] {
    for (std::size_t index = 0; index < members_.size(); ++index) {
      if (members_[index].is_ours) own(make(index));
    }
  });
  const std::vector<std::string> messages = exchange_with(peers_, own.bytes());
  std::vector<MessageReader> readers(messages.begin(), messages.end());
  std::vector<std::string> results(members_.size());
  for (std::size_t index = 0; index < members_.size(); ++index)
    readers[index % readers.size()](results[index]);
  return results;
}

Alternatives Portfolio::alternatives_of(std::size_t index) const {
  Alternatives all = earlier_alternatives_[index];
  if (members_[index].entered) members_[index].role().stage->gather(all);
  return all;
}

// Merges the members' alternatives in member order, whichever process ran each.
void Portfolio::gather(Alternatives& into) const {
  if (inside_.job.keep.count == 0) return;
  const auto list = [&](std::size_t index) {
    MessageWriter write;
    write(alternatives_of(index).kept());
    return write.bytes();
  };
  for (const std::string& bytes : from_owners(list))
    into.offer_all(MessageReader(bytes).exchange(std::vector<Priced>()));
}

// The saved state does not say which process ran a member, so any number of them can go on from it.
void Portfolio::transfer_state(Archive& archive) {
  archive(has_start_, start_, target_mark_, round_, round_end_, round_deadline_, round_progress_);
  const auto save = [&](std::size_t index) {
    Archive own(&archive.context());
    transfer_member(own, index);
    return own.bytes();
  };
  const std::vector<std::string> saved =
      archive.exchange(archive.restores() ? std::vector<std::string>() : from_owners(save));
  if (!archive.restores()) return;
  if (saved.size() != members_.size()) throw ArchiveMismatch("the number of threads has changed");
  for (std::size_t index = 0; index < members_.size(); ++index) {
    Archive own(saved[index], &archive.context());
    transfer_member(own, index);
  }
}

void Portfolio::transfer_member(Archive& archive, std::size_t index) {
  Member& member = members_[index];
  member.roles.resize(archive.exchange(member.roles.size()));
  for (Role& role : member.roles) {
    const std::ptrdiff_t place = role.entrant != nullptr ? role.entrant - plan_.entrants.data() : 0;
    role.entrant = &plan_.entrants.at(archive.exchange(place));
    archive(role.past, role.has_run);
  }
  archive(member.active, member.standing, member.steps_before, member.sent, member.adopted,
          member.drops, member.must_adopt);
  if (!member.is_ours) return;
  // The stage of a member that has finished, and perhaps failed, is needed only for its
  // alternatives.
  const bool is_running = archive.exchange(member.entered && !member.standing.finished());
  const Alternatives found =
      archive.exchange(is_running ? earlier_alternatives_[index] : alternatives_of(index));
  if (is_running) archive(stage_of(member.role()));
  if (!archive.restores()) return;
  earlier_alternatives_[index] = found;
  member.entered = is_running;
}

}  // namespace tabusa
