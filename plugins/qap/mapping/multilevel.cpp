#include "qap/mapping/multilevel.hpp"

#include "qap/mapping/embedding.hpp"

namespace tabusa::qap {
namespace {

// Temperatures, in the units of Embedding::anneal. The coarsest level starts molten, and the others
// just warm enough to mend what refining has roughened.
constexpr double molten = 2, warm = 0.25, cool = 0.15, frozen = 0.05;

}  // namespace

Multilevel::Multilevel(const sdk::Setup& setup)
    : setup_(setup), insight_(Insight::of(setup)), sweeps_(setup.real("sweeps")) {
  if (std::holds_alternative<Graph>(insight_.network().distances))
    throw sdk::BadInput("it needs locations that lie in a space; match two graphs by relax");
}

void Multilevel::construct(sdk::MutableSolution solution, sdk::Turn& turn) const {
  if (solution.empty()) return;
  const Network& network = insight_.network();
  const Atlas& atlas = insight_.atlas();
  const std::vector<std::int32_t> order =
      network.flows.breadth_first(network.free_count, 0, solution.size());
  std::vector<Level> levels{finest_level(network.flows, order)};
  std::vector<std::vector<std::int32_t>> parents(atlas.levels.size());
  for (std::size_t depth = 1; depth < atlas.levels.size(); ++depth) {
    levels.push_back(
        coarsened(levels.back(), atlas.levels[depth].size(), turn.random, parents[depth - 1]));
  }

  const auto should_stop = [&] { return setup_.should_stop(); };
  std::vector<Position> above;
  for (std::size_t depth = levels.size(); depth-- > 0;) {
    const Cells& cells = atlas.levels[depth];
    const bool is_coarsest = above.empty();
    std::vector<Position> wishes(cells.size());
    for (std::int32_t vertex = 0; vertex < cells.size(); ++vertex) {
      wishes[vertex] =
          is_coarsest ? cells[turn.random.below(cells.size())] : above[parents[depth][vertex]];
    }
    wishes.insert(wishes.end(), atlas.pins.begin(), atlas.pins.end());
    if (!is_coarsest) Embedding::smooth(levels[depth], wishes, 3);
    if (depth > 0 && should_stop()) {
      above = std::move(wishes);
      continue;
    }
    Embedding embedding(levels[depth], cells, std::move(wishes));
    embedding.iron(should_stop);
    const double coarseness = static_cast<double>(solution.size()) / cells.size();
    // The power 5/8, by square roots, which round alike on every machine.
    const double sweeps = sweeps_ * std::sqrt(coarseness * std::sqrt(std::sqrt(coarseness)));
    embedding.anneal(static_cast<std::int64_t>(sweeps), is_coarsest ? molten : warm,
                     depth == 0 ? frozen : cool, turn.random, should_stop);
    above = embedding.positions();
    for (std::size_t k = 0; depth == 0 && k < order.size(); ++k)
      solution[order[k]] = embedding.cell_of()[k];
  }
}

}  // namespace tabusa::qap
