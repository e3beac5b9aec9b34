#include "engine/journal.hpp"

#include <algorithm>

#include "engine/message.hpp"

namespace tabusa {

void Journal::add_improvement(Cost cost, Steps steps, const std::string& member) {
  const std::scoped_lock lock(mutex_);
  if (cost >= lowest_noted_) return;
  lowest_noted_ = cost;
  improvements_.push_back({seconds_between(started_, Clock::now()), steps, member, cost});
}

void Journal::keep_solution(Cost cost, const Solution& solution) {
  if (cost >= kept_cost_.load(std::memory_order_relaxed)) return;
  const std::scoped_lock lock(mutex_);
  if (cost >= kept_cost_) return;
  kept_cost_ = cost;
  kept_ = solution;
}

void Journal::note_failure(const std::string& member, const std::string& message) {
  const std::scoped_lock lock(mutex_);
  // A member of a portfolio that is entered many times may fail each time.
  if (std::ranges::find(failures_, member, &Failure::member) != failures_.end()) return;
  failures_.insert(std::ranges::upper_bound(failures_, member, {}, &Failure::member),
                   {member, message});
}

void Journal::merge_with(Peers& peers) {
  MessageWriter failed;
  for (const Failure& failure : failures_) failed(failure.member, failure.message);
  for (const std::string& bytes : peers.exchange(failed.bytes())) {
    for (MessageReader read(bytes); !read.at_end();) {
      Failure failure;
      read(failure.member, failure.message);
      note_failure(failure.member, failure.message);
    }
  }

  MessageWriter improved;
  for (const Improvement& own : improvements_)
    improved(own.seconds, own.steps, own.member, own.cost);
  std::vector<Improvement> all;
  for (const std::string& bytes : peers.exchange(improved.bytes())) {
    for (MessageReader read(bytes); !read.at_end();) {
      Improvement& next = all.emplace_back();
      read(next.seconds, next.steps, next.member, next.cost);
    }
  }
  std::ranges::stable_sort(all, {}, &Improvement::seconds);
  improvements_.clear();
  for (Improvement& next : all) {
    if (improvements_.empty() || next.cost < improvements_.back().cost)
      improvements_.push_back(std::move(next));
  }
}

}  // namespace tabusa
