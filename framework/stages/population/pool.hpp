#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "engine/stage.hpp"

namespace tabusa {

// The members of a population, and who survives. Survivors are picked best first, passing over any
// that is too close to one already picked; if all are, the one furthest from them goes first
// (Segura et al. 2016). Its storage is reused, so that it allocates only while it first fills.
class Pool {
 public:
  Pool(const Problem& problem, std::size_t size, std::size_t newcomers)
      : problem_(problem),
        size_(size),
        slots_(size + newcomers),
        order_(slots_.size()),
        distances_(slots_.size() * slots_.size()),
        clearance_(slots_.size()),
        is_new_(slots_.size()) {}

  std::size_t count() const { return count_; }
  std::size_t vacancies() const { return size_ - std::min(count_, size_); }
  // After `select`, the best comes first.
  const Priced& operator[](std::size_t index) const { return slots_[order_[index]]; }

  // To no more than its first size.
  void resize(std::size_t size) { size_ = size; }

  void clear() {
    std::iota(order_.begin(), order_.end(), 0);
    count_ = 0;
  }

  // No more than `newcomers` between two calls of `select`.
  void add(const Priced& newcomer) {
    const std::size_t slot = order_[count_];
    slots_[slot] = newcomer;
    is_new_[slot] = 1;
    for (const std::size_t other : std::span(order_).first(count_)) {
      distance(slot, other) = distance(other, slot) =
          problem_.distance(newcomer.solution, slots_[other].solution);
      if (distance(slot, other) == 0) is_new_[slot] = 0;
    }
    ++count_;
  }

  void replace_worst(const Priced& newcomer) {
    if (vacancies() == 0) {
      const auto members = std::span(order_).first(count_);
      std::swap(*std::ranges::max_element(members, {},
                                          [&](std::size_t slot) { return slots_[slot].score; }),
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
        return std::pair(-clearance_[slot], slots_[slot].score);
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

 private:
  std::int32_t& distance(std::size_t one, std::size_t other) {
    return distances_[one * slots_.size() + other];
  }

  const Problem& problem_;
  std::size_t size_, count_ = 0;
  std::vector<Priced> slots_;
  // The slots in use, then the free ones.
  std::vector<std::size_t> order_;
  std::vector<std::int32_t> distances_, clearance_;
  std::vector<char> is_new_;
};

}  // namespace tabusa
