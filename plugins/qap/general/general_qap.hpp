#pragma once

#include "qap/general/cost_graph.hpp"
#include "qap/layout_problem.hpp"

namespace tabusa::qap {

class GeneralSwapDeltas;

class GeneralQap final : public LayoutProblem {
 public:
  static constexpr auto name = "qap-general";
  static constexpr auto summary =
      "Quadratic assignment with a cost for each pair of assignments (Lawler 1963), from rows "
      "i,k,j,l,cost";
  static constexpr std::array parameters{maximise_parameter, fixed_parameter, forbidden_parameter,
                                         sdk::decimal_parameter, sdk::column_parameter};
  using Deltas = std::tuple<GeneralSwapDeltas>;

  static std::int32_t recognise(sdk::Files files) {
    return files.size() == 1 && has_term_headings(files[0]) ? TABUSA_MINE : TABUSA_NOT_MINE;
  }

  GeneralQap(sdk::Files files, const sdk::Setup& setup) : LayoutProblem(setup) {
    if (files.size() > 1)
      Source(files[1], setup).fail(0, "{} takes one file, of rows i,k,j,l,cost", name);
    const Source source(files[0], setup);
    TermList list = read_terms(source);
    lay_out(Names::numbered(list.facilities), Names::numbered(list.locations), Bans(list.locations),
            source);
    costs_ = searched_costs(std::move(list.terms), site(), bans(), maximises(), source);
  }

  sdk::Cost evaluate(sdk::Solution solution) const override { return graph().evaluate(solution); }
  sdk::Cost tolerance() const override { return graph().tolerance(); }
  sdk::CostCapping cost_capping() const override { return costs_.capping; }
  sdk::Cost true_cost(sdk::Solution solution) const override {
    return costs_.uncapped.evaluate(solution);
  }
  const CostGraph& graph() const { return costs_.graph; }

 private:
  SearchedCosts costs_;
};

// Keeps, for each node, what it would cost beside the assignments now made. A delta is then four of
// those, corrected for the two edges that they count wrongly, and a move walks four lists of edges.
class GeneralSwapDeltas {
 public:
  static constexpr auto move_kind = TABUSA_MOVE_SWAP;

  explicit GeneralSwapDeltas(const GeneralQap& problem) : graph_(problem.graph()) {}

  void reset(sdk::Solution solution, bool afresh) {
    if (afresh || made_.empty()) {
      prices_ = graph_.own_costs();
      made_.assign(solution.size(), CostGraph::idle);
    }
    for (std::int32_t facility = 0; facility < std::ssize(solution); ++facility) {
      if (made_[facility] != graph_.node(facility, solution[facility])) lift(facility);
    }
    for (std::int32_t facility = 0; facility < std::ssize(solution); ++facility) {
      if (made_[facility] == CostGraph::idle) put(facility, solution[facility]);
    }
  }

  void moved(sdk::Solution solution, const sdk::Move& move) {
    lift(move.a);
    lift(move.b);
    put(move.a, solution[move.a]);
    put(move.b, solution[move.b]);
  }

  sdk::Cost delta(sdk::Solution solution, const sdk::Move& move) const {
    if (!graph_.has_nodes(move.a) && !graph_.has_nodes(move.b)) return sdk::infinity;
    const CostGraph::Node old_a = made_[move.a], new_a = graph_.node(move.a, solution[move.b]);
    const CostGraph::Node old_b = made_[move.b], new_b = graph_.node(move.b, solution[move.a]);
    const sdk::Cost before = prices_[old_a] - graph_.cost_together(old_a, old_b) + prices_[old_b];
    const sdk::Cost after = prices_[new_a] + graph_.cost_together(new_a, new_b) + prices_[new_b];
    return after - before;
  }

  void checkpoint(sdk::StateArchive& state) { state(prices_, made_); }

 private:
  void lift(std::int32_t facility) {
    for (const auto& [node, cost] : graph_.edges(made_[facility])) prices_[node] -= cost;
    made_[facility] = CostGraph::idle;
  }

  void put(std::int32_t facility, std::int32_t location) {
    made_[facility] = graph_.node(facility, location);
    for (const auto& [node, cost] : graph_.edges(made_[facility])) prices_[node] += cost;
  }

  const CostGraph& graph_;
  std::vector<double> prices_;
  std::vector<CostGraph::Node> made_;
};

}  // namespace tabusa::qap
