#pragma once

#include <tabusa/sdk/problem.hpp>
#include <tabusa/sdk/reader.hpp>

#include "colouring/conflict_table.hpp"
#include "colouring/picture.hpp"

namespace tabusa::colouring {

class ChangeDeltas;

// Position v holds the colour of vertex v. With a given number of colours, the cost is the number
// of edges in conflict. Otherwise that is the violation, and the cost is the number of colours in
// use.
class Colouring {
 public:
  static constexpr auto name = "colouring";
  static constexpr auto summary =
      "Graph colouring: the fewest colours, or the fewest conflicts with so many";
  static constexpr auto encodings = TABUSA_INTEGER;
  static constexpr std::array parameters{
      sdk::integer("colours",
                   "Use this many colours, and minimise the edges whose ends have the same; unset, "
                   "find the fewest colours without any such edge")
          .at_least(1)
          .at_most(1e9)};
  using Deltas = std::tuple<ChangeDeltas>;

  static std::int32_t recognise(sdk::Files files) {
    if (files.size() != 1 || sdk::format_of(files[0]) != "dimacs") return TABUSA_NOT_MINE;
    return TABUSA_MINE_UNLESS_CLAIMED;
  }

  Colouring(sdk::Files files, const sdk::Setup& setup);

  std::int32_t size() const { return vertices_.size(); }
  Colour value_count_at(Vertex /*vertex*/) const { return colours_.size(); }
  bool values_are_interchangeable() const { return true; }
  sdk::SolutionNames solution_names() const { return {"vertex", vertices_, "colour", colours_}; }
  void draw_solution(sdk::Solution colours, const sdk::Canvas& canvas) const {
    draw_colouring(graph_.neighbours, vertices_, colours, canvas);
  }
  const char* usual_recipe() const {
    return minimises_colours_ ? "fewest-colours" : "fewest-conflicts";
  }
  const char* simd() const { return kernels_.simd; }

  sdk::Cost evaluate(sdk::Solution colours) const;
  sdk::Cost cost_bound() const { return bound_; }

  std::int32_t constraint_groups() const { return minimises_colours_ ? 1 : 0; }
  // One conflict outweighs any colour that a move can save.
  static std::span<const double> first_weights() {
    static constexpr std::array weights{1024.0};
    return weights;
  }
  void violations(sdk::Solution colours, sdk::ViolationSum& sum) const;

  void complete(sdk::MutableSolution colours, sdk::Random& random, const sdk::Setup& caller) const;
  void region(sdk::Solution colours, Vertex centre, std::span<Vertex> vertices) const;

  // For this library's other components, which find the graph under this name.
  static constexpr auto graph_extension = "colouring.neighbours";
  const void* extension(std::string_view wanted, std::uint32_t revision) const {
    return wanted == graph_extension && revision == 1 ? &graph_.neighbours : nullptr;
  }

  bool minimises_colours() const { return minimises_colours_; }
  ConflictTable make_table() const { return {graph_, colours_.size(), kernels_}; }
  const Kernels& kernels() const { return kernels_; }

 private:
  Colouring(const sdk::Graph& graph, const sdk::File& file, const sdk::Setup& setup);

  template <class Visit>
  void for_each_conflict(sdk::Solution colours, Visit visit) const;

  sdk::Names vertices_, colours_;
  Adjacency graph_;
  Kernels kernels_;
  bool minimises_colours_;
  sdk::Cost bound_ = 0;
};

}  // namespace tabusa::colouring
