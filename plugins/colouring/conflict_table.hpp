#pragma once

#include <tabusa/sdk/focus.hpp>

#include "colouring/graph.hpp"
#include "colouring/kernels.hpp"

namespace tabusa::colouring {

inline std::size_t padded(std::size_t length) { return (length + block - 1) / block * block; }

// A graph in the forms that a search needs.
struct Adjacency {
  Neighbours neighbours;
  // For a dense graph, a padded row of 0 and 1 for each vertex. Otherwise empty.
  std::vector<std::uint8_t> matrix;

  explicit Adjacency(Neighbours lists) : neighbours(std::move(lists)) {
    const std::size_t size = neighbours.size();
    std::size_t arcs = 0;
    for (const auto& list : neighbours) arcs += list.size();
    if (size * size > 32 * arcs) return;
    matrix.resize(size * padded(size));
    for (std::size_t vertex = 0; vertex < size; ++vertex) {
      for (const Vertex other : neighbours[vertex]) matrix[vertex * padded(size) + other] = 1;
    }
  }
};

// For each vertex and colour, how many of its neighbours have that colour (Galinier and Hao 1999),
// and which vertices are in conflict.
//
// A move changes two colours' counts for many vertices, while a scan reads all colours' counts for
// a few. So the table is stored by colour, and the vertices in conflict also have a row of their
// own. Both loops then run along memory.
class ConflictTable {
 public:
  ConflictTable(const Adjacency& graph, Colour colour_count, const Kernels& kernels)
      : graph_(graph),
        kernels_(kernels),
        column_length_(padded(graph.neighbours.size())),
        row_length_(padded(colour_count)),
        by_colour_((colour_count + 1) * column_length_),
        by_vertex_(graph.neighbours.size() * row_length_),
        colours_(graph.neighbours.size()),
        places_(graph.neighbours.size()),
        classes_(colour_count),
        in_conflict_(graph.neighbours.size()) {}

  Count count(Vertex vertex, Colour colour) const {
    return by_colour_[colour * column_length_ + vertex];
  }
  // Only for a vertex in conflict. It is padded with zeros.
  const Count* row(Vertex vertex) const { return &by_vertex_[vertex * row_length_]; }
  const sdk::FocusSet& in_conflict() const { return in_conflict_; }
  // The vertices that have this colour, in no particular order.
  const std::vector<Vertex>& members(Colour colour) const { return classes_[colour]; }

  void reset(sdk::Solution colours) {
    std::ranges::copy(colours, colours_.begin());
    std::ranges::fill(by_colour_, 0);
    for (std::vector<Vertex>& members : classes_) members.clear();
    // The column after the last colour's is there to be taken from, and is never read.
    const auto spare = static_cast<Colour>(classes_.size());
    for (Vertex vertex = 0; vertex < std::ssize(colours); ++vertex) {
      join(vertex, colours[vertex]);
      shift_counts(vertex, spare, colours[vertex]);
      in_conflict_.set(vertex, false);
    }
    highest_ = colours.empty() ? 0 : std::ranges::max(colours);
    std::ranges::fill(by_vertex_, 0);
    for (Vertex vertex = 0; vertex < std::ssize(colours); ++vertex) review(vertex);
  }

  void recolour(Vertex vertex, Colour to) {
    const Colour from = colours_[vertex];
    leave(vertex, from);
    join(vertex, to);
    highest_ = std::max(highest_, to);
    shift_counts(vertex, from, to);
    if (graph_.matrix.empty()) {
      for (const Vertex other : graph_.neighbours[vertex]) {
        if (in_conflict_.contains(other)) shift_row(other, from, to, 1);
        if (colours_[other] == from || colours_[other] == to) review(other);
      }
    } else {
      const std::uint8_t* joined = &graph_.matrix[vertex * column_length_];
      for (const Vertex other : in_conflict_.positions()) shift_row(other, from, to, joined[other]);
      for (const Vertex other : classes_[from]) review(other);
      for (const Vertex other : classes_[to]) review(other);
    }
    review(vertex);
  }

 private:
  void join(Vertex vertex, Colour colour) {
    colours_[vertex] = colour;
    places_[vertex] = classes_[colour].size();
    classes_[colour].push_back(vertex);
  }

  void leave(Vertex vertex, Colour colour) {
    std::vector<Vertex>& members = classes_[colour];
    members[places_[vertex]] = members.back();
    places_[members.back()] = places_[vertex];
    members.pop_back();
  }

  void shift_counts(Vertex vertex, Colour from, Colour to) {
    Count* losing = &by_colour_[from * column_length_];
    Count* gaining = &by_colour_[to * column_length_];
    if (!graph_.matrix.empty())
      return kernels_.shift(&graph_.matrix[vertex * column_length_], column_length_, losing,
                            gaining);
    for (const Vertex other : graph_.neighbours[vertex]) {
      --losing[other];
      ++gaining[other];
    }
  }

  void shift_row(Vertex vertex, Colour from, Colour to, int amount) {
    Count* counts = &by_vertex_[vertex * row_length_];
    counts[from] = static_cast<Count>(counts[from] - amount);
    counts[to] = static_cast<Count>(counts[to] + amount);
  }

  // Lists or unlists a vertex whose conflicts may have changed.
  void review(Vertex vertex) {
    const bool has_conflict = count(vertex, colours_[vertex]) > 0;
    if (has_conflict == in_conflict_.contains(vertex)) return;
    in_conflict_.set(vertex, has_conflict);
    if (!has_conflict) return;
    Count* counts = &by_vertex_[vertex * row_length_];
    for (Colour colour = 0; colour <= highest_; ++colour) counts[colour] = count(vertex, colour);
  }

  const Adjacency& graph_;
  Kernels kernels_;
  std::size_t column_length_, row_length_;
  std::vector<Count> by_colour_, by_vertex_;
  std::vector<Colour> colours_;
  // Where each vertex stands in its class.
  std::vector<std::size_t> places_;
  std::vector<std::vector<Vertex>> classes_;
  sdk::FocusSet in_conflict_;
  // No vertex has had a colour above this since the last reset.
  Colour highest_ = 0;
};

}  // namespace tabusa::colouring
