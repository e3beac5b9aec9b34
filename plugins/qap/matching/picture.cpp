#include <algorithm>

#include "common/ring.hpp"
#include "qap/matching/matching.hpp"

namespace tabusa::qap {
namespace {

// An edge of the first graph, and whether its ends' partners are joined too.
struct DrawnEdge {
  std::int32_t one, other;
  bool is_conserved;
};

// How many vertices keep how much of their edges.
void draw_shares(std::span<const DrawnEdge> edges, const Names& names, const sdk::Canvas& canvas) {
  std::vector<std::int32_t> degrees(names.size()), losses(names.size());
  for (const DrawnEdge& edge : edges) {
    for (const std::int32_t end : {edge.one, edge.other}) {
      ++degrees[end];
      losses[end] += edge.is_conserved ? 0 : 1;
    }
  }
  constexpr std::array labels{"all",         "80% or more", "60% or more",
                              "40% or more", "20% or more", "less"};
  std::array<double, labels.size()> counts{};
  std::vector<std::pair<std::int32_t, std::int32_t>> losers;
  for (std::int32_t vertex = 0; vertex < names.size(); ++vertex) {
    if (degrees[vertex] > 0) ++counts[(5 * losses[vertex] + degrees[vertex] - 1) / degrees[vertex]];
    if (losses[vertex] > 0) losers.emplace_back(-losses[vertex], vertex);
  }
  for (std::size_t band = 0; band < labels.size(); ++band) {
    canvas.row(labels[band]);
    if (counts[band] > 0) canvas.bar(0, counts[band], {fmt::format("{}", counts[band])});
  }
  std::ranges::sort(losers);
  losers.resize(std::min<std::size_t>(losers.size(), 10));
  for (const auto& [loss, vertex] : losers)
    canvas.list("The vertices that lose most edges", names[vertex], -loss);
  canvas.explain(
      "The vertices of the first graph, by the share of their edges that the matching conserves.",
      "vertices");
}

}  // namespace

void Matching::draw_solution(sdk::Solution solution, const sdk::Canvas& canvas) const {
  const Network& network = insight().network();
  const auto& second = std::get<Graph>(network.distances);
  // The network numbers the free vertices first, and then the fixed ones.
  std::vector<std::int32_t> vertex_at = site_.free_facilities();
  for (std::int32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
    if (site_.pins()[vertex] != nowhere) vertex_at.push_back(vertex);
  }
  const auto partner = [&](std::int32_t own) {
    return own < network.free_count ? solution[own] : own;
  };
  std::vector<DrawnEdge> edges;
  for (const Arc& arc : network.flows.arcs()) {
    if (is_directed_ ? arc.row == arc.column : arc.row >= arc.column) continue;
    edges.push_back({vertex_at[arc.row], vertex_at[arc.column],
                     second(partner(arc.row), partner(arc.column)) != 0});
  }
  const std::int32_t count = vertices_.size();
  if (count > largest_ring) return draw_shares(edges, vertices_, canvas);

  const Layout layout = site_.layout_of(solution);
  for (std::int32_t vertex = 0; vertex < count; ++vertex) {
    const bool has_partner = layout[vertex] < partners_.size();
    canvas.dot(on_ring(vertex, count),
               {.label = vertices_[vertex] + (has_partner ? " = " + partners_[layout[vertex]] : ""),
                .entry = vertex,
                .style = site_.pins()[vertex] != nowhere ? TABUSA_SHAPE_PINNED
                         : has_partner                   ? TABUSA_SHAPE_PLAIN
                                                         : TABUSA_SHAPE_UNUSED});
  }
  for (const DrawnEdge& edge : edges) {
    canvas.line(on_ring(edge.one, count), on_ring(edge.other, count),
                {.label = vertices_[edge.one] + " and " + vertices_[edge.other],
                 .style = edge.is_conserved ? TABUSA_SHAPE_PLAIN : TABUSA_SHAPE_FAULTY});
  }
  canvas.explain(
      "The first graph, with each vertex's partner. Any edge that the partners lack is red.");
}

}  // namespace tabusa::qap
