// The components that pair the flows with the distances as two graphs.
#pragma once

#include <tabusa/sdk/operators.hpp>

#include "qap/insight.hpp"

namespace tabusa::qap {

class Relax {
 public:
  static constexpr auto name = "relax";
  static constexpr auto summary =
      "For matching and the QAP: follows a continuous relaxation from convex to exact, and rounds "
      "it by linear assignment (compare Zaslavskiy, Bach and Vert 2009)";
  static constexpr auto encodings = TABUSA_PERMUTATION;
  static constexpr std::array parameters{
      sdk::integer("steps", "Steps of descent; with more, each is shorter")
          .at_least(1)
          .at_most(1e6)
          .defaults_to("80")
          .tuned(10, 400)
          .logarithmically()};

  explicit Relax(const sdk::Setup& setup);

  void construct(sdk::MutableSolution solution, sdk::Turn& turn) const;

 private:
  sdk::Setup setup_;
  const Insight& insight_;
  std::int64_t steps_;
};

// What `percolate` and `regrow` share.
class Percolating {
 public:
  static constexpr auto encodings = TABUSA_PERMUTATION;

  explicit Percolating(const sdk::Setup& setup) : setup_(setup), insight_(Insight::of(setup)) {}

 protected:
  const Percolation& percolation() const { return insight_.percolation(); }
  // Prunes the pairing and grows it again, for as long as that makes it better.
  void regrow(sdk::MutableSolution solution, sdk::Random& random) const;
  void grow(std::vector<std::int32_t>& partners, sdk::Random& random) const;
  bool should_stop() const { return setup_.should_stop(); }

 private:
  sdk::Setup setup_;
  const Insight& insight_;
};

class Percolate : public Percolating {
 public:
  static constexpr auto name = "percolate";
  static constexpr auto summary =
      "For matching graphs of any size: pairs vertices whose surroundings are alike, and then "
      "those "
      "with paired neighbours in common (compare Yartseva and Grossglauser 2013)";

  using Percolating::Percolating;
  void construct(sdk::MutableSolution solution, sdk::Turn& turn) const;
};

class Regrow : public Percolating {
 public:
  static constexpr auto name = "regrow";
  static constexpr auto summary =
      "For matching: keeps the pairs that conserve many edges, and pairs the rest as percolate "
      "does";

  using Percolating::Percolating;
  void perturb(sdk::MutableSolution solution, sdk::Turn& turn) const {
    regrow(solution, turn.random);
  }
};

}  // namespace tabusa::qap
