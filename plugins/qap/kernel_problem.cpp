#include "qap/kernel_problem.hpp"

namespace tabusa::qap {
namespace {

// Whether the flows gain from short distances, as the sparse methods take for granted.
bool attracts(const Network& network) {
  const auto is_negative = [](const Graph& graph) {
    double sum = 0;
    for (std::int32_t vertex = 0; vertex < graph.size(); ++vertex) {
      for (const double weight : graph.weights(vertex)) sum += weight;
    }
    return sum < 0;
  };
  const auto* graph = std::get_if<Graph>(&network.distances);
  return is_negative(network.flows) != (graph == nullptr || is_negative(*graph));
}

// Whether the locations are a grid, and so form no groups for groups of flows to fit into.
bool fills_a_box(const Distances& distances) {
  const auto* points = std::get_if<Points>(&distances);
  if (points == nullptr) return false;
  double cells = 1;
  for (const double side : points->extent()) cells *= side + 1;
  return cells <= 2 * static_cast<double>(points->all.size());
}

constexpr auto annealing = "{name: sa, stop: {time: 3s}, islands: {width: 1}, pipeline: {use: sa}}";

const char* recipe_for(const Network& network) {
  if (!std::holds_alternative<Graph>(network.distances)) {
    if (!attracts(network)) return annealing;
    return network.size() <= largest_bred && !fills_a_box(network.distances) ? "mapping-small"
                                                                             : "mapping";
  }
  if (network.size() < smallest_matching) return "relaxed";
  if (!attracts(network)) return network.size() <= largest_size ? "qap" : annealing;
  return network.size() <= largest_size ? "matching" : "matching-large";
}

}  // namespace

void KernelProblem::adopt(Objective free_part, const Site& site, const Bans& bans, bool maximises,
                          const sdk::Setup& setup) {
  // Those who maximise are mostly matching two weighted graphs, whose pairing no search would find.
  const std::int32_t size = site.free_count();
  if (maximises && size >= smallest_matching && size <= largest_dense_relaxation)
    recipe_ = "relaxed";
  kernel_ = make_kernel(std::move(free_part), setup.simd_cap());
  insight_ = std::make_unique<Insight>([this, &site, &bans] {
    return std::make_shared<const Network>(network_of(site, kernel_->objective(), bans));
  });
}

const SparseKernel& KernelProblem::adopt(Network network, const CostRange& range,
                                         const sdk::Setup& setup) {
  auto shared = std::make_shared<const Network>(std::move(network));
  bound_ = bound_of(*shared);
  recipe_ = recipe_for(*shared);
  insight_ = std::make_unique<Insight>([shared] { return shared; });
  auto kernel = std::make_unique<SparseKernel>(shared, range, setup.simd_cap());
  const SparseKernel& adopted = *kernel;
  kernel_ = std::move(kernel);
  return adopted;
}

}  // namespace tabusa::qap
