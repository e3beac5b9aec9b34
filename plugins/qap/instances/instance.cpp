#include "qap/instances/instance.hpp"

#include "qap/capping.hpp"

namespace tabusa::qap {
namespace {

// Up to here the dense kernels and `auto` do as well as multilevel mapping.
constexpr std::int32_t largest_dense_mapping = 256;

// The share of a matrix's entries that are not 0.
double density_of(const Matrix& matrix) {
  const auto zeros = static_cast<double>(std::ranges::count(matrix.entries(), 0));
  return 1 - zeros / static_cast<double>(matrix.entries().size());
}

bool is_metric_table(const Matrix& table) {
  for (std::int32_t k = 0; k < table.size(); ++k) {
    if (table(k, k) != 0) return false;
    for (std::int32_t l = 0; l < k; ++l) {
      if (table(k, l) != table(l, k) || table(k, l) < 0) return false;
    }
  }
  return true;
}

enum class Use { dense, mapping, matching };

// Going by the shape alone. The signs are looked at later.
Use use_of(const Instance& instance) {
  const std::int32_t size = instance.locations.size();
  const auto& compact = instance.compact_distance;
  if (size > largest_size)
    return compact && std::holds_alternative<Graph>(*compact) ? Use::matching : Use::mapping;
  if (size < smallest_matching || !instance.linear.empty()) return Use::dense;

  const double pairs = static_cast<double>(size) * size;
  const double flows = instance.flow.empty()
                           ? static_cast<double>(instance.flow_arcs.size()) / pairs
                           : density_of(instance.flow);
  if (flows > 0.5) return Use::dense;
  if (!compact && density_of(instance.distance) <= 0.5) return Use::matching;
  const bool is_mapping = size > largest_dense_mapping && flows <= 1.0 / 16 &&
                          (compact || is_metric_table(instance.distance));
  return is_mapping ? Use::mapping : Use::dense;
}

// Whether each flow gains from lying on a short distance, or on an edge of the other graph.
bool has_suitable_signs(Use use, const Spread& flows, const Spread& distances) {
  if (use == Use::mapping) return !flows.negative;
  return (!flows.negative && !distances.positive) || (!flows.positive && !distances.negative);
}

}  // namespace

void make_dense(Instance& instance) {
  const std::int32_t size = instance.locations.size();
  if (instance.flow.empty()) instance.flow = matrix_of(std::exchange(instance.flow_arcs, {}), size);
  if (!instance.compact_distance) return;
  const Points points = std::get<Points>(*std::exchange(instance.compact_distance, std::nullopt));
  instance.distance = Matrix(size);
  for (std::int32_t k = 0; k < size; ++k) {
    for (std::int32_t l = 0; l < size; ++l) instance.distance(k, l) = points(k, l);
  }
}

std::optional<SparseInstance> take_if_sparse(Instance& instance, bool maximise) {
  const Use use = use_of(instance);
  if (use == Use::dense) return std::nullopt;
  const std::int32_t size = instance.locations.size();
  std::vector<Arc> flows = instance.flow.empty() ? instance.flow_arcs : arcs_of(instance.flow);
  for (Arc& arc : flows) arc.value = maximise ? -arc.value : arc.value;

  std::optional<Distances> own;
  if (!instance.compact_distance && use == Use::matching) {
    own = Graph(size, arcs_of(instance.distance));
  } else if (!instance.compact_distance) {
    own = grid_behind(instance.distance);
  }
  std::optional<Distances>& compact = own ? own : instance.compact_distance;
  const Spread flow_spread = spread_of(flows);
  const Spread distance_spread =
      compact ? spread_of(*compact) : spread_of(instance.distance.entries());
  const CostRange range = sparse_range(flow_spread, distance_spread);
  const bool needs_dense = (range.terms.whole && !range.is_exact()) ||
                           may_need_capping(range, Bans()) ||
                           !has_suitable_signs(use, flow_spread, distance_spread);
  if (size <= largest_size && needs_dense) return std::nullopt;
  return SparseInstance{std::move(flows),
                        compact ? std::move(*compact) : Distances(std::move(instance.distance)),
                        range};
}

}  // namespace tabusa::qap
