#pragma once

#include "engine/stage.hpp"

namespace tabusa {

// A stage that runs one child at a time. Each run of a child is a turn.
class Relay : public Stage {
 public:
  using Stage::Stage;

  void adopt(const Priced& offer) override { running_->adopt(offer); }

  // Worked out when asked, so that it makes no difference how often that is.
  Best best() const final {
    const Best inner = running_ != nullptr ? running_->best() : Best();
    if (is_better(inner.score, banked_.score))
      return {inner.solution, inner.score, banked_steps_ + inner.step};
    return {banked_.score.exists() ? &banked_.solution : nullptr, banked_.score, banked_best_step_};
  }

  Steps effort() const final {
    return banked_effort_ + (running_ != nullptr ? running_->effort() : 0);
  }

 protected:
  // The first calls `run`. The second, given what the child found, calls `run` or `finish`.
  virtual void first_turn(const Priced* start) = 0;
  virtual void next_turn(const Priced& found, bool improved, StopReason why) = 0;

  void run(Stage& child, const Priced* start) {
    child.enter(entry_for(start, turns_, banked_steps_));
    running_ = &child;
  }

  // The turns that have ended.
  std::uint64_t turns() const { return turns_; }

 private:
  void begin(const Priced* start) final {
    running_ = nullptr;
    banked_.score = {};
    banked_steps_ = banked_effort_ = banked_best_step_ = 0;
    turns_ = 0;
    first_turn(start);
  }

  bool work(const Slice& slice) final {
    while (true) {
      const bool arrived = running_->advance(slice.after(banked_steps_));
      set_steps(banked_steps_ + running_->steps());
      if (!running_->finished()) return arrived;
      end_turn();
      if (finished() || steps() >= slice.until) return true;
      if (Clock::now() >= slice.pause) return false;
    }
  }

  void end_turn() {
    const Best found = running_->best();
    const StopReason why = running_->reason();
    if (found.solution == nullptr) return finish(why);
    found_.solution = *found.solution;
    found_.score = found.score;
    const bool improved = is_better(found.score, banked_.score);
    if (improved) {
      banked_ = found_;
      banked_best_step_ = banked_steps_ + found.step;
    }
    const Steps least = std::min<Steps>(1, budget().steps - banked_steps_);
    banked_steps_ += std::max(running_->steps(), least);
    banked_effort_ += std::max(running_->effort(), least);
    set_steps(banked_steps_);
    running_ = nullptr;
    ++turns_;
    if (!finish_if_spent()) next_turn(found_, improved, why);
  }

  Stage* running_ = nullptr;
  Priced found_, banked_;
  Steps banked_steps_ = 0, banked_effort_ = 0, banked_best_step_ = 0;
  std::uint64_t turns_ = 0;
};

}  // namespace tabusa
