// Small random graphs, the files that hold them, and their costs by the definition.
#pragma once

#include <fmt/core.h>

#include <array>
#include <map>
#include <tabusa/sdk/random.hpp>

#include "end_to_end/workspace.hpp"

namespace tabusa::testing {

// Each vertex's partner or location from 0, or -1.
using Places = std::vector<int>;

inline Places shuffled_places(int size, sdk::Random& random) {
  Places places(size);
  std::iota(places.begin(), places.end(), 0);
  random.shuffle(places);
  return places;
}

inline Places places_in(const Json& result) {
  Places places;
  for (const Json& entry : result.at("solution"))
    places.push_back(entry.is_null() ? -1 : entry.get<int>() - 1);
  return places;
}

struct Arcs {
  int size = 0;
  std::map<std::pair<int, int>, double> weights = {};

  // Directed, with loops. The weights are `unit` times whole numbers from `lowest` to 5.
  static Arcs drawn(int size, int count, sdk::Random& random, int lowest = 1, double unit = 1) {
    Arcs arcs{size};
    for (int k = 0; k < count; ++k) {
      const int from = random.below(size), to = random.below(size);
      arcs.weights[{from, to}] = unit * (lowest + random.below(6 - lowest));
    }
    return arcs;
  }

  // Undirected, with weights of 1.
  static Arcs simple(int size, int edges, sdk::Random& random) {
    Arcs arcs{size};
    arcs.fill_to(edges, random);
    return arcs;
  }

  static Arcs mesh(int width, int height) {
    Arcs arcs{width * height};
    for (int k = 0; k < arcs.size; ++k) {
      if (k % width + 1 < width) arcs.join(k, k + 1);
      if (k + width < arcs.size) arcs.join(k, k + width);
    }
    return arcs;
  }

  void join(int one, int other) { weights[{one, other}] = weights[{other, one}] = 1; }
  void fill_to(int edges, sdk::Random& random) {
    while (std::ssize(weights) < 2 * edges) {
      const int one = random.below(size);
      join(one, (one + 1 + random.below(size - 1)) % size);
    }
  }

  double operator()(int from, int to) const {
    const auto found = weights.find({from, to});
    return found != weights.end() ? found->second : 0;
  }

  Arcs relabelled(const Places& labels) const {
    Arcs arcs{size};
    for (const auto& [ends, weight] : weights)
      arcs.weights[{labels[ends.first], labels[ends.second]}] = weight;
    return arcs;
  }

  // The sum over the arcs of their weight times measure(place of one end, place of the other).
  template <class Measure>
  double total(const Places& places, const Measure& measure) const {
    double sum = 0;
    for (const auto& [ends, weight] : weights)
      sum += weight * measure(places[ends.first], places[ends.second]);
    return sum;
  }

  std::string matrix_market() const {
    std::string text = fmt::format("%%MatrixMarket matrix coordinate real general\n{0} {0} {1}\n",
                                   size, weights.size());
    for (const auto& [ends, weight] : weights)
      text += fmt::format("{} {} {}\n", ends.first + 1, ends.second + 1, weight);
    return text;
  }
};

template <class Measure>
std::string full_matrix(int size, const Measure& measure) {
  std::string text;
  for (int k = 0; k < size * size; ++k)
    text += fmt::format("{}{}", measure(k / size, k % size), (k + 1) % size == 0 ? '\n' : ',');
  return text;
}

}  // namespace tabusa::testing
