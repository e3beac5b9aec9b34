#pragma once

#include <algorithm>
#include <queue>
#include <tabusa/sdk/component.hpp>

#include "colouring/graph.hpp"

namespace tabusa::colouring {

// DSatur (Brélaz 1979): the vertex whose neighbours have the most different colours goes next, and
// takes the lowest colour that none of them has. If there is none below the limit, it takes the one
// that fewest of them have.
class Dsatur {
 public:
  Dsatur(const Neighbours& neighbours, Colour limit, sdk::MutableSolution colours)
      : neighbours_(neighbours),
        limit_(limit),
        colours_(colours),
        seen_(colours.size()),
        saturation_(colours.size()) {}

  // Colours the vertices that have TABUSA_GAP.
  void fill(sdk::Random& random) {
    const auto size = static_cast<Vertex>(colours_.size());
    for (Vertex vertex = 0; vertex < size; ++vertex) {
      if (colours_[vertex] != TABUSA_GAP) continue;
      for (const Vertex other : neighbours_[vertex]) {
        if (colours_[other] != TABUSA_GAP) see(vertex, colours_[other]);
      }
      enqueue(vertex, random);
    }
    while (!queue_.empty()) {
      const Vertex vertex = std::get<Vertex>(queue_.top());
      queue_.pop();
      if (colours_[vertex] != TABUSA_GAP) continue;
      colours_[vertex] = best_colour(vertex);
      for (const Vertex other : neighbours_[vertex]) {
        if (colours_[other] == TABUSA_GAP && see(other, colours_[vertex])) enqueue(other, random);
      }
    }
  }

 private:
  // Whether the colour is new among the vertex's neighbours.
  bool see(Vertex vertex, Colour colour) {
    std::vector<bool>& seen = seen_[vertex];
    if (colour >= std::ssize(seen)) seen.resize(colour + 64);
    if (seen[colour]) return false;
    seen[colour] = true;
    ++saturation_[vertex];
    return true;
  }

  // An entry with a higher saturation comes out first, so older ones need not be removed.
  void enqueue(Vertex vertex, sdk::Random& random) {
    queue_.emplace(std::uint64_t{saturation_[vertex]} << 48 | neighbours_[vertex].size() << 24 |
                       random.bits() >> 40,
                   vertex);
  }

  Colour best_colour(Vertex vertex) const {
    const std::vector<bool>& seen = seen_[vertex];
    const auto lowest =
        static_cast<Colour>(std::find(seen.begin(), seen.end(), false) - seen.begin());
    if (lowest < limit_) return lowest;
    std::vector<int> counts(limit_);
    for (const Vertex other : neighbours_[vertex]) {
      if (colours_[other] != TABUSA_GAP) ++counts[colours_[other]];
    }
    return static_cast<Colour>(std::ranges::min_element(counts) - counts.begin());
  }

  const Neighbours& neighbours_;
  Colour limit_;
  sdk::MutableSolution colours_;
  std::vector<std::vector<bool>> seen_;
  std::vector<std::uint16_t> saturation_;
  // By saturation, then degree, then chance.
  std::priority_queue<std::pair<std::uint64_t, Vertex>> queue_;
};

}  // namespace tabusa::colouring
