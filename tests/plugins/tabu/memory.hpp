#pragma once

#include "plugins/components.hpp"

namespace tabusa::testing {

inline tabusa_candidate candidate_with(std::initializer_list<std::uint32_t> made,
                                       std::initializer_list<std::uint32_t> broken = {}) {
  tabusa_candidate candidate{};
  for (const std::uint32_t attribute : made) candidate.made[candidate.made_count++] = attribute;
  for (const std::uint32_t attribute : broken)
    candidate.broken[candidate.broken_count++] = attribute;
  return candidate;
}

// A tabu memory, begun, in a search on 10 values.
class Memory {
 public:
  explicit Memory(const std::string& yaml, std::uint64_t moves = 1000)
      : space_{sizeof(space_), moves, 100},
        object_(setting_of(Kind::tabu, yaml), {&problem_}, &space_) {
    begin(1);
  }

  void begin(std::uint64_t seed) {
    state_.hash = 0;
    object_.call(&tabusa_tabu::begin, &state_, seed);
  }

  bool forbids(const tabusa_candidate& candidate) const {
    std::uint8_t tabu = 0;
    object_.call(&tabusa_tabu::judge, &state_, &candidate, std::size_t{1}, &tabu);
    return tabu != 0;
  }

  void record(const tabusa_candidate& made) {
    state_.hash = made.hash;
    object_.call(&tabusa_tabu::record, &state_, &made);
  }

  void idle() { object_.call(&tabusa_tabu::record, &state_, nullptr); }

  tabusa_demand demand() {
    tabusa_demand result{};
    object_.call(&tabusa_tabu::demand, &state_, &result);
    return result;
  }

  std::vector<std::uint64_t> draw(std::size_t count) {
    std::vector<std::uint64_t> numbers(count);
    object_.call(&tabusa_tabu::draw, count, numbers.data());
    return numbers;
  }

 private:
  tabusa_problem_view problem_ = bare_problem(10);
  tabusa_search_space space_;
  tabusa_search_state state_{};
  Object<tabusa_tabu> object_;
};

}  // namespace tabusa::testing
