#include "colouring/colouring.hpp"

#include "colouring/dsatur.hpp"

namespace tabusa::colouring {
namespace {

const sdk::File& only(sdk::Files files) {
  if (files.size() > 1)
    throw sdk::BadInput(sdk::about(files[1], 0, "a graph to colour is one file"));
  return files[0];
}

Colour colours_by_dsatur(const Neighbours& neighbours) {
  std::vector<Colour> colours(neighbours.size(), TABUSA_GAP);
  sdk::Random random(0);
  Dsatur(neighbours, INT32_MAX, colours).fill(random);
  return colours.empty() ? 0 : std::ranges::max(colours) + 1;
}

}  // namespace

Colouring::Colouring(sdk::Files files, const sdk::Setup& setup)
    : Colouring(sdk::read_graph(only(files), setup), files[0], setup) {}

Colouring::Colouring(const sdk::Graph& graph, const sdk::File& file, const sdk::Setup& setup)
    : vertices_(graph.vertices),
      graph_(graph.neighbours()),
      kernels_(Kernels::choose(setup.simd_cap())),
      minimises_colours_(!setup.has("colours")) {
  const auto loop =
      std::ranges::find_if(graph.arcs, [](const sdk::Entry& arc) { return arc.row == arc.column; });
  if (loop != graph.arcs.end()) {
    setup.warn(
        sdk::about(file, 0,
                   "no colouring can part a vertex from itself, so edges such as the one from " +
                       vertices_.mention(loop->row) + " to itself are left out"));
  }
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    if (graph_.neighbours[vertex].size() <= std::numeric_limits<Count>::max()) continue;
    throw sdk::BadInput(sdk::about(file, 0,
                                   "the vertex " + vertices_.mention(vertex) +
                                       " has more than 32,767 neighbours, which is the limit; give "
                                       "it a colour of its own and leave it out"));
  }

  // There are colours to spare, so that random starts and users' own colourings have room.
  const std::int64_t count =
      minimises_colours_
          ? std::max(2 * colours_by_dsatur(graph_.neighbours) + 8, std::min(size(), 64))
          : std::min<std::int64_t>(setup.integer("colours"), std::max(size(), 64));
  if (count * size() > 1 << 29) {
    throw sdk::BadInput(sdk::about(file, 0,
                                   std::to_string(size()) + " vertices with " +
                                       std::to_string(count) +
                                       " colours are too many: their product may be up to 2^29. "
                                       "Give fewer with --param colours=K"));
  }
  colours_ = sdk::Names::numbered(static_cast<Colour>(count));
  if (minimises_colours_) bound_ = clique_size(graph_.neighbours);
}

template <class Visit>
void Colouring::for_each_conflict(sdk::Solution colours, Visit visit) const {
  for (Vertex vertex = 0; vertex < size(); ++vertex) {
    for (const Vertex other : graph_.neighbours[vertex]) {
      if (other > vertex) break;
      if (colours[other] == colours[vertex]) visit(other, vertex);
    }
  }
}

sdk::Cost Colouring::evaluate(sdk::Solution colours) const {
  sdk::Cost cost = 0;
  if (minimises_colours_) {
    std::vector<bool> is_used(colours_.size());
    for (const Colour colour : colours) is_used[colour] = true;
    cost = static_cast<sdk::Cost>(std::count(is_used.begin(), is_used.end(), true));
  } else {
    for_each_conflict(colours, [&](Vertex, Vertex) { ++cost; });
  }
  return cost;
}

void Colouring::violations(sdk::Solution colours, sdk::ViolationSum& sum) const {
  for_each_conflict(colours, [&](Vertex one, Vertex other) {
    sum.add(1, vertices_.mention(one), " and ", vertices_.mention(other),
            " are joined, and both have colour ", colours[one] + 1);
  });
}

void Colouring::complete(sdk::MutableSolution colours, sdk::Random& random,
                         const sdk::Setup& /*caller*/) const {
  Dsatur(graph_.neighbours, colours_.size(), colours).fill(random);
}

// Breadth first, and then on into other components of the graph.
void Colouring::region(sdk::Solution /*colours*/, Vertex centre, std::span<Vertex> vertices) const {
  std::vector<bool> is_taken(size());
  std::size_t count = 0;
  const auto take = [&](Vertex vertex) {
    if (count == vertices.size() || is_taken[vertex]) return;
    is_taken[vertex] = true;
    vertices[count++] = vertex;
  };
  for (std::size_t visited = 0; count < vertices.size(); centre = (centre + 1) % size()) {
    for (take(centre); visited < count && count < vertices.size(); ++visited)
      std::ranges::for_each(graph_.neighbours[vertices[visited]], take);
  }
}

}  // namespace tabusa::colouring
