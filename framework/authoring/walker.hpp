// A random walk through a neighbourhood.
#pragma once

#include "authoring/exercise.hpp"
#include "stages/search/move_order.hpp"
#include "stages/search/pricer.hpp"

namespace tabusa::checking {

class Walker {
 public:
  Walker(const Trial& trial, const Setting& neighbourhood)
      : trial_(trial),
        neighbourhood_(neighbourhood, trial.surroundings()),
        current_(trial.problem) {}

  const Neighbourhood& neighbourhood() const { return neighbourhood_; }
  std::uint64_t move_count() const { return neighbourhood_.info().move_count; }
  const Solution& solution() const { return current_.solution; }
  // All but its solution is the caller's to keep up.
  SearchPoint& current() { return current_; }
  Random& random() { return random_; }

  void begin(std::uint64_t seed) {
    random_ = Random(seed);
    jump_to(trial_.random_solution(random_));
  }

  void jump_to(Solution solution) {
    current_.solution = std::move(solution);
    follow(nullptr);
  }

  std::vector<Move> moves_at(std::span<const std::uint64_t> numbers) const {
    std::vector<Move> moves(numbers.size());
    if (moves.empty()) return moves;
    neighbourhood_.call(&tabusa_neighbourhood::moves_at, solution().data(), numbers.data(),
                        numbers.size(), moves.data());
    return moves;
  }

  // Without the numbers that have no move at this solution.
  std::vector<Move> real_moves(std::vector<Move> moves) const {
    std::erase_if(moves, [&](const Move& move) { return neighbourhood_.skips(move); });
    return moves;
  }

  // These two are empty if there are no moves. The second may give fewer than were asked for.
  std::vector<std::uint64_t> random_numbers(std::size_t count) {
    std::vector<std::uint64_t> numbers(move_count() > 0 ? count : 0);
    for (std::uint64_t& number : numbers) number = random_.below(move_count());
    return numbers;
  }
  std::vector<Move> random_moves(std::size_t count) {
    return real_moves(moves_at(random_numbers(count)));
  }

  std::vector<Candidate> with_attributes(std::span<const Move> moves) const {
    std::vector<Candidate> candidates(moves.size());
    if (moves.empty()) return candidates;
    for (std::size_t i = 0; i < moves.size(); ++i) candidates[i].move = moves[i];
    neighbourhood_.call(&tabusa_neighbourhood::attributes, solution().data(), candidates.data(),
                        candidates.size());
    return candidates;
  }

  Solution after(const Move& move) const {
    Solution copy = solution();
    neighbourhood_.call(&tabusa_neighbourhood::apply, copy.data(), &move);
    require(trial_.problem.is_valid(copy), "the move {} of {} makes the solution invalid",
            to_string(move), neighbourhood_.binding().title());
    return copy;
  }

  void make(const Move& move) {
    current_.solution = after(move);
    follow(&move);
  }

  // As Exercise::resume.
  void resume() {
    through_checkpoint(
        [&](Archive& archive) { archive(neighbourhood_); },
        [&] {
          neighbourhood_ = {neighbourhood_.binding().setting(), trial_.surroundings()};
          follow(nullptr);
        });
  }

 private:
  void follow(const Move* move) const {
    if (!neighbourhood_.has(&tabusa_neighbourhood::follow)) return;
    neighbourhood_.call(&tabusa_neighbourhood::follow, solution().data(), move);
  }

  const Trial& trial_;
  Neighbourhood neighbourhood_;
  SearchPoint current_;
  Random random_{0};
};

inline bool same_moves(std::span<const Move> one, std::span<const Move> other) {
  return std::ranges::equal(one, other, {}, key, key);
}

}  // namespace tabusa::checking
