#pragma once

#include <numeric>
#include <tabusa/sdk/operators.hpp>

#include "colouring/colouring.hpp"
#include "colouring/dsatur.hpp"

namespace tabusa::colouring {

inline const Neighbours& graph_of(const sdk::Setup& setup) {
  const auto* graph = setup.extension<Neighbours>(Colouring::graph_extension, 1);
  if (graph == nullptr) throw sdk::BadInput("it works only on the bundled problem \"colouring\"");
  return *graph;
}

// The vertices of each colour that is in use.
inline std::vector<std::vector<Vertex>> classes_of(sdk::Solution colours) {
  std::vector<std::vector<Vertex>> classes(colours.empty() ? 0 : std::ranges::max(colours) + 1);
  for (Vertex vertex = 0; vertex < std::ssize(colours); ++vertex)
    classes[colours[vertex]].push_back(vertex);
  std::erase_if(classes, [](const auto& members) { return members.empty(); });
  return classes;
}

class DropColour {
 public:
  static constexpr auto name = "drop-colour";
  static constexpr auto summary =
      "Empties the smallest colour class into the others, where its vertices conflict least";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr auto problem = Colouring::name;

  explicit DropColour(const sdk::Setup& setup) : neighbours_(graph_of(setup)) {}

  void perturb(sdk::MutableSolution colours, sdk::Turn& turn) const {
    auto classes = classes_of(colours);
    if (classes.size() < 2) return;
    turn.random.shuffle(classes);
    std::swap(*std::ranges::min_element(classes, {}, &std::vector<Vertex>::size), classes.back());
    const auto kept = static_cast<Colour>(classes.size() - 1);
    for (Colour colour = 0; colour <= kept; ++colour) {
      for (const Vertex vertex : classes[colour])
        colours[vertex] = colour < kept ? colour : TABUSA_GAP;
    }
    Dsatur(neighbours_, kept, colours).fill(turn.random);
  }

 private:
  const Neighbours& neighbours_;
};

// Taken class by class, a colouring without conflicts never needs more colours than it had.
class Recolour {
 public:
  static constexpr auto name = "recolour";
  static constexpr auto summary =
      "Iterated greedy: reorders the colour classes, and gives each vertex its lowest free colour "
      "(Culberson and Luo 1996)";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr auto problem = Colouring::name;

  explicit Recolour(const sdk::Setup& setup)
      : neighbours_(graph_of(setup)), limit_(setup.size() > 0 ? setup.value_counts()[0] : 0) {}

  void perturb(sdk::MutableSolution colours, sdk::Turn& turn) const {
    auto classes = classes_of(colours);
    switch (turn.random.below(3)) {
      case 0:
        std::ranges::reverse(classes);
        break;
      case 1:
        std::ranges::stable_sort(classes, std::greater(), &std::vector<Vertex>::size);
        break;
      default:
        turn.random.shuffle(classes);
    }
    std::ranges::fill(colours, TABUSA_GAP);
    // For each colour, the last vertex that found it among its neighbours. TABUSA_GAP comes first.
    std::vector<Vertex> seen_by(limit_ + 1, -1);
    for (const std::vector<Vertex>& members : classes) {
      for (const Vertex vertex : members) {
        for (const Vertex other : neighbours_[vertex]) seen_by[colours[other] + 1] = vertex;
        Colour colour = 0;
        while (colour < limit_ && seen_by[colour + 1] == vertex) ++colour;
        colours[vertex] = colour < limit_ ? colour : turn.random.below(limit_);
      }
    }
  }

 private:
  const Neighbours& neighbours_;
  Colour limit_;
};

class Scatter {
 public:
  static constexpr auto name = "scatter";
  static constexpr auto summary =
      "Gives every vertex a random colour, up to the highest that is in use";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr auto problem = Colouring::name;

  static void perturb(sdk::MutableSolution colours, sdk::Turn& turn) {
    const Colour count = colours.empty() ? 0 : std::ranges::max(colours) + 1;
    for (Colour& colour : colours) colour = turn.random.below(count);
  }
};

}  // namespace tabusa::colouring
