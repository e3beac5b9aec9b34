#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <tabusa/sdk/stage.hpp>
#include <tuple>
#include <utility>

namespace tabusa::methods {

// The members of a population, and the selection of survivors. Feasible members come first.
// Survivors are picked best first, skipping any that is too close to one already picked; if all are
// too close, the furthest is picked (Segura et al. 2016). Storage is reused, so the pool allocates
// only while it first fills.
class Pool {
 public:
  using Distance = std::function<std::int32_t(sdk::Solution, sdk::Solution)>;

  Pool(Distance measure, std::size_t size, std::size_t newcomers)
      : measure_(std::move(measure)),
        size_(size),
        slots_(size + newcomers),
        order_(slots_.size()),
        clearance_(slots_.size()),
        is_new_(slots_.size()) {
    clear();
  }
  Pool(const sdk::Setup& setup, std::size_t size, std::size_t newcomers)
      : Pool([setup](sdk::Solution one, sdk::Solution other) { return setup.distance(one, other); },
             size, newcomers) {}

  std::size_t count() const { return count_; }
  std::size_t vacancies() const { return size_ - std::min(count_, size_); }
  // After `select`, the best comes first.
  const sdk::Scored& operator[](std::size_t index) const { return slots_[order_[index]]; }

  // Two different members at random; it must have at least two.
  std::pair<sdk::Solution, sdk::Solution> draw_pair(sdk::Random& random) const {
    const std::size_t one = random.below(count_);
    const std::size_t other = (one + 1 + random.below(count_ - 1)) % count_;
    return {(*this)[one].solution, (*this)[other].solution};
  }

  // The new size must not exceed the size that the pool was built with.
  void resize(std::size_t size) { size_ = size; }

  void clear() {
    std::iota(order_.begin(), order_.end(), 0);
    count_ = 0;
  }

  // No more than `newcomers` between two calls of `select`.
  void add(const sdk::ScoredView& newcomer) {
    const std::size_t slot = order_[count_];
    slots_[slot] = newcomer;
    is_new_[slot] = 1;
    distances_.resize(std::max(distances_.size(), pairs_below(slot + 1)));
    for (const std::size_t other : std::span(order_).first(count_)) {
      distance(slot, other) = measure_(newcomer.solution, slots_[other].solution);
      if (distance(slot, other) == 0) is_new_[slot] = 0;
    }
    ++count_;
  }

  void replace_worst(const sdk::ScoredView& newcomer) {
    if (vacancies() == 0) {
      const auto members = std::span(order_).first(count_);
      std::swap(
          *std::ranges::max_element(members, {}, [&](std::size_t slot) { return rank(slot); }),
          members.back());
      --count_;
    }
    add(newcomer);
  }

  // Returns whether a newcomer survived that differs from every older member.
  bool select(std::int32_t spacing) {
    const auto everyone = std::span(order_).first(count_);
    std::ranges::fill(clearance_, spacing);
    count_ = std::min(count_, size_);
    bool has_changed = false;
    for (std::size_t picked = 0; picked < count_; ++picked) {
      const auto rest = everyone.subspan(picked);
      const auto next = std::ranges::min_element(rest, {}, [&](std::size_t slot) {
        return std::tuple(slots_[slot].score.violation > 0, -clearance_[slot], rank(slot));
      });
      const std::size_t survivor = *next;
      // Rotating keeps older members ahead of their equals.
      std::rotate(rest.begin(), next, next + 1);
      for (const std::size_t other : rest.subspan(1))
        clearance_[other] = std::min(clearance_[other], distance(survivor, other));
      has_changed |= std::exchange(is_new_[survivor], 0) != 0;
    }
    return has_changed;
  }

  void checkpoint(sdk::StateArchive& state) {
    state(size_, count_, slots_, order_, distances_, is_new_);
  }

 private:
  std::pair<double, sdk::Cost> rank(std::size_t slot) const {
    return {slots_[slot].score.violation, slots_[slot].score.cost};
  }

  static std::size_t pairs_below(std::size_t slot) { return slot * (slot - 1) / 2; }

  // Distances are stored as a triangular matrix that grows with the slots in use, because a recipe
  // may have large pools that never run.
  std::int32_t& distance(std::size_t one, std::size_t other) {
    return distances_[pairs_below(std::max(one, other)) + std::min(one, other)];
  }

  Distance measure_;
  std::size_t size_, count_ = 0;
  std::vector<sdk::Scored> slots_;
  // The slots in use, then the free ones.
  std::vector<std::size_t> order_;
  std::vector<std::int32_t> distances_, clearance_;
  std::vector<char> is_new_;
};

}  // namespace tabusa::methods
