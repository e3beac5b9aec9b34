#include "engine/alternatives.hpp"

#include <algorithm>

namespace tabusa {

void Alternatives::consider(const Solution& solution, const Score& score) {
  const auto is_close = [&](const Priced& other) {
    // Equivalent solutions have the same cost, so comparing costs first avoids most distance
    // calculations.
    if (distance_ == 1 &&
        (problem_->is_better(score, other.score) || problem_->is_better(other.score, score)))
      return false;
    return problem_->distance(solution, other.solution) < distance_;
  };
  const auto worse = std::ranges::upper_bound(kept_, score, std::less(), &Priced::score);
  if (std::any_of(kept_.begin(), worse, is_close)) return;
  const auto place = worse - kept_.begin();
  kept_.erase(std::remove_if(worse, kept_.end(), is_close), kept_.end());
  kept_.insert(kept_.begin() + place, {solution, score});
  if (kept_.size() > capacity_) kept_.pop_back();
  if (kept_.size() == capacity_) bar_ = kept_.back().score;
}

}  // namespace tabusa
