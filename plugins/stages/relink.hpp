#pragma once

#include <algorithm>
#include <tabusa/sdk/operators.hpp>
#include <vector>

namespace tabusa::methods {

// Each step of the path gives one more position its value in the second parent: by a swap in a
// permutation, else by a change. Solutions near either end would only lead back to it, so the child
// is the best of the path's middle half.
class Relink {
 public:
  static constexpr auto name = "relink";
  static constexpr auto summary =
      "Path relinking: walks from one parent towards the other, and gives the best solution of the "
      "middle half of the way (Glover 1997)";
  static constexpr auto encodings = TABUSA_PERMUTATION " " TABUSA_BINARY " " TABUSA_INTEGER;
  static constexpr std::array parameters{
      sdk::count("candidates",
                 "How many random steps are evaluated at each point of the path; it takes the best")
          .at_least(1)
          .at_most(1e9)
          .defaults_to("2")
          .tuned(1, 16)
          .logarithmically()};

  explicit Relink(const sdk::Setup& setup)
      : setup_(setup),
        candidates_(setup.integer("candidates")),
        is_permutation_(setup.encoding() == TABUSA_PERMUTATION),
        point_(setup.size()) {
    open_.reserve(setup.size());
  }

  void cross(sdk::Solution from, sdk::Solution to, sdk::MutableSolution child, sdk::Turn& turn) {
    std::ranges::copy(from, point_.begin());
    std::ranges::copy(from, child.begin());
    open_.clear();
    for (std::size_t position = 0; position < to.size(); ++position) {
      if (from[position] != to[position]) open_.push_back(position);
    }
    const std::size_t length = open_.size();
    tabusa_score best{sdk::infinity, sdk::infinity};
    while (!open_.empty() && !setup_.should_stop()) {
      const tabusa_score score = take_best_step(to, turn.random);
      std::erase_if(open_, [&](std::size_t position) { return point_[position] == to[position]; });
      if (4 * open_.size() < length) break;
      if (4 * open_.size() > 3 * length || tabusa_is_better(score, best, 0) == 0) continue;
      best = score;
      std::ranges::copy(point_, child.begin());
    }
  }

 private:
  tabusa_score take_best_step(sdk::Solution to, sdk::Random& random) {
    tabusa_score best{sdk::infinity, sdk::infinity};
    std::size_t chosen = open_.front();
    for (std::size_t tried = 0; tried < std::min(candidates_, open_.size()); ++tried) {
      std::swap(open_[tried], open_[tried + random.below(open_.size() - tried)]);
      const std::size_t position = open_[tried];
      const std::int32_t before = point_[position];
      assign(position, to[position]);
      const tabusa_score score = setup_.score(point_);
      assign(position, before);
      if (tabusa_is_better(score, best, 0) == 0) continue;
      best = score;
      chosen = position;
    }
    assign(chosen, to[chosen]);
    return best;
  }

  void assign(std::size_t position, std::int32_t value) {
    if (is_permutation_) *std::ranges::find(point_, value) = point_[position];
    point_[position] = value;
  }

  sdk::Setup setup_;
  std::size_t candidates_;
  bool is_permutation_;
  std::vector<std::int32_t> point_;
  // The positions at which the point differs from the second parent.
  std::vector<std::size_t> open_;
};

}  // namespace tabusa::methods
