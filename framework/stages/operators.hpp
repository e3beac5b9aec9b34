// Constructors, perturbations and crossovers, with their results checked and repaired.
#pragma once

#include "host/object.hpp"
#include "host/problem.hpp"

namespace tabusa {

template <class Table, auto Function>
class Operator {
 public:
  Operator(const Setting& setting, const Problem& problem, Surroundings surroundings)
      : problem_(problem), object_(setting, surroundings) {}

  template <class... Parents>
  void operator()(Solution& solution, std::uint64_t seed, std::uint64_t stalled,
                  const Parents&... parents) const {
    const tabusa_turn turn{sizeof(tabusa_turn), seed, stalled};
    solution.resize(problem_.size());
    object_.call(Function, &turn, parents.data()..., solution.data());
    if (!problem_.is_valid(solution)) object_.binding().blame("made an invalid solution");
    problem_.repair(solution);
  }

 private:
  const Problem& problem_;
  Object<Table> object_;
};

using Constructor = Operator<tabusa_constructor, &tabusa_constructor::construct>;
using Perturbation = Operator<tabusa_perturbation, &tabusa_perturbation::perturb>;
using Crossover = Operator<tabusa_crossover, &tabusa_crossover::cross>;

}  // namespace tabusa
