#pragma once

#include "colouring/perturbations.hpp"

namespace tabusa::colouring {

// A descent in which every edge has a weight. Where no move lowers the weight of the edges in
// conflict, those edges grow heavier. That mends a colouring which is right but for a few stubborn
// places, where tabu search only moves the conflicts around.
class Breakout {
 public:
  static constexpr auto name = "breakout";
  static constexpr auto summary =
      "Mends conflicts by a descent that raises the weights of the edges that stay in conflict "
      "(Morris 1993), with the colours up to the highest in use";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr auto problem = Colouring::name;
  static constexpr std::array parameters{
      sdk::count("moves", "It gives up after this many moves and rises, with the best that it saw")
          .at_least(1)
          .at_most(1e9)
          .defaults_to("200n")};

  explicit Breakout(const sdk::Setup& setup)
      : setup_(setup),
        neighbours_(graph_of(setup)),
        moves_(setup.integer("moves")),
        weights_(neighbours_.size()),
        in_conflict_(neighbours_.size()) {}

  void perturb(sdk::MutableSolution best, sdk::Turn& turn) {
    start_from(best);
    std::int64_t fewest = conflicts_;
    for (now_ = 1; now_ <= moves_ && fewest > 0; ++now_) {
      if (now_ % 64 == 0 && setup_.should_stop()) return;
      const Choice choice = best_move(turn.random);
      // Most moves on a plateau are taken, since they are cheaper than a rise and often lead on.
      if (choice.delta > 0 || (choice.delta == 0 && turn.random.below(8) == 0)) {
        raise_weights();
        continue;
      }
      cell(choice.vertex, colours_[choice.vertex]).free_from = now_ + 2 + turn.random.below(3);
      recolour(choice.vertex, choice.colour);
      if (conflicts_ >= fewest) continue;
      fewest = conflicts_;
      std::ranges::copy(colours_, best.begin());
    }
  }

 private:
  // For one vertex and colour: the weight of its edges to that colour, and when it may take it.
  struct Cell {
    std::int64_t weight = 0, free_from = 0;
  };
  struct Choice {
    std::int64_t delta = INT64_MAX;
    Vertex vertex = 0;
    Colour colour = 0;
  };

  Cell& cell(Vertex vertex, Colour colour) { return cells_[vertex * colour_count_ + colour]; }
  void review(Vertex vertex) {
    in_conflict_.set(vertex, cell(vertex, colours_[vertex]).weight > 0);
  }

  void start_from(sdk::Solution colours) {
    colours_.assign(colours.begin(), colours.end());
    colour_count_ = colours.empty() ? 0 : std::ranges::max(colours) + 1;
    cells_.assign(colours.size() * colour_count_, {});
    in_conflict_ = sdk::FocusSet(colours.size());
    std::int64_t ends = 0;
    for (Vertex vertex = 0; vertex < std::ssize(colours); ++vertex) {
      weights_[vertex].assign(neighbours_[vertex].size(), 1);
      for (const Vertex other : neighbours_[vertex]) ++cell(vertex, colours[other]).weight;
      ends += cell(vertex, colours[vertex]).weight;
      review(vertex);
    }
    conflicts_ = ends / 2;
  }

  Choice best_move(sdk::Random& random) {
    Choice best;
    int ties = 0;
    for (const Vertex vertex : in_conflict_.positions()) {
      const Cell* row = &cell(vertex, 0);
      const Colour own = colours_[vertex];
      for (Colour colour = 0; colour < colour_count_; ++colour) {
        const std::int64_t delta = row[colour].weight - row[own].weight;
        if (delta > best.delta || colour == own || row[colour].free_from > now_) continue;
        ties = delta < best.delta ? 1 : ties + 1;
        if (ties == 1 || random.below(ties) == 0) best = {delta, vertex, colour};
      }
    }
    return best;
  }

  // Both ends of an edge in conflict are visited, and each raises its own copy of the weight.
  void raise_weights() {
    for (const Vertex vertex : in_conflict_.positions()) {
      for (std::size_t k = 0; k < neighbours_[vertex].size(); ++k) {
        if (colours_[neighbours_[vertex][k]] != colours_[vertex]) continue;
        ++weights_[vertex][k];
        ++cell(vertex, colours_[vertex]).weight;
      }
    }
  }

  void recolour(Vertex vertex, Colour to) {
    const Colour from = std::exchange(colours_[vertex], to);
    for (std::size_t k = 0; k < neighbours_[vertex].size(); ++k) {
      const Vertex other = neighbours_[vertex][k];
      cell(other, from).weight -= weights_[vertex][k];
      cell(other, to).weight += weights_[vertex][k];
      if (colours_[other] != from && colours_[other] != to) continue;
      conflicts_ += colours_[other] == to ? 1 : -1;
      review(other);
    }
    review(vertex);
  }

  sdk::Setup setup_;
  const Neighbours& neighbours_;
  std::int64_t moves_;

  std::vector<Colour> colours_;
  Colour colour_count_ = 0;
  // In the order of `neighbours_`.
  std::vector<std::vector<std::int32_t>> weights_;
  std::vector<Cell> cells_;
  sdk::FocusSet in_conflict_;
  std::int64_t conflicts_ = 0, now_ = 0;
};

}  // namespace tabusa::colouring
