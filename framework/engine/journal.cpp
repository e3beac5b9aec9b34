#include "engine/journal.hpp"

#include <algorithm>

#include "host/archive.hpp"

namespace tabusa {

bool Journal::add_improvement(const Score& score, Steps steps, const std::string& member) {
  const std::scoped_lock lock(mutex_);
  if (score >= noted_.get()) return false;
  noted_.set(score);
  improvements_.push_back({seconds_between(started_, Clock::now()), steps, member, score});
  return true;
}

void Journal::keep_solution(const Score& score, const Solution& solution) {
  if (!kept_score_.may_be_beaten_by(score)) return;
  const std::scoped_lock lock(mutex_);
  if (score >= kept_score_.get()) return;
  kept_score_.set(score);
  kept_ = solution;
}

void Journal::note_failure(const std::string& member, const std::string& message) {
  const std::scoped_lock lock(mutex_);
  // A member of a portfolio that is entered many times may fail each time.
  if (std::ranges::find(failures_, member, &Failure::member) != failures_.end()) return;
  failures_.insert(std::ranges::upper_bound(failures_, member, {}, &Failure::member),
                   {member, message});
}

void Journal::transfer(Archive& archive) {
  archive(improvements_, failures_);
  if (!improvements_.empty()) noted_.set(improvements_.back().score);
}

void Journal::merge_with(Peers& peers) {
  MessageWriter own;
  own(improvements_, failures_);
  std::vector<Improvement> all, improvements;
  std::vector<Failure> failures;
  for (const std::string& bytes : peers.exchange(own.bytes())) {
    MessageReader{bytes}(improvements, failures);
    all.insert(all.end(), improvements.begin(), improvements.end());
    for (const Failure& failure : failures) note_failure(failure.member, failure.message);
  }
  std::ranges::stable_sort(all, {}, &Improvement::seconds);
  improvements_.clear();
  for (Improvement& next : all) {
    if (improvements_.empty() || next.score < improvements_.back().score)
      improvements_.push_back(std::move(next));
  }
  if (!improvements_.empty()) noted_.set(improvements_.back().score);
}

}  // namespace tabusa
