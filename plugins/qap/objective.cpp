#include "qap/objective.hpp"

#include "qap/capping.hpp"

namespace tabusa::qap {
namespace {

void negate(Matrix& matrix) {
  for (double& entry : matrix.entries()) entry = 0 - entry;
}

Matrix part_of(const Matrix& matrix, std::span<const std::int32_t> rows,
               std::span<const std::int32_t> columns) {
  Matrix part(static_cast<std::int32_t>(rows.size()));
  if (matrix.empty()) return part;
  for (std::int32_t row = 0; row < part.size(); ++row) {
    for (std::int32_t column = 0; column < part.size(); ++column) {
      part(row, column) = matrix(rows[row], columns[column]);
    }
  }
  return part;
}

// What a facility costs by itself, and with its flows to the others that have a location.
double cost_among(const Objective& whole, const Layout& layout, std::int32_t facility) {
  double cost = whole.linear.empty() ? 0 : whole.linear(facility, layout[facility]);
  for (std::int32_t other = 0; other < std::ssize(layout); ++other) {
    if (layout[other] == nowhere) continue;
    cost += whole.flow(facility, other) * whole.distance(layout[facility], layout[other]);
  }
  return cost;
}

// The flows between a pinned facility and a free one depend on the free one's location alone.
void add_flows_with_pin(const Objective& whole, const Site& site, std::int32_t pinned,
                        Matrix& linear) {
  const std::int32_t pin = site.pins()[pinned];
  std::vector<double> from_pin, to_pin;
  for (const std::int32_t location : site.free_locations()) {
    from_pin.push_back(whole.distance(pin, location));
    to_pin.push_back(whole.distance(location, pin));
  }
  for (std::int32_t i = 0; i < linear.size(); ++i) {
    const double out = whole.flow(pinned, site.free_facilities()[i]);
    const double in = whole.flow(site.free_facilities()[i], pinned);
    if (out == 0 && in == 0) continue;
    for (std::int32_t k = 0; k < linear.size(); ++k) {
      linear(i, k) += out * from_pin[k] + in * to_pin[k];
    }
  }
}

void fold_pins(Objective& objective, const Site& site, const Source& source) {
  const auto& facilities = site.free_facilities();
  const auto& locations = site.free_locations();
  Matrix linear = part_of(objective.linear, facilities, locations);
  for (std::int32_t facility = 0; facility < site.facilities().size(); ++facility) {
    if (site.pins()[facility] == nowhere) continue;
    source.stop_if_asked();
    objective.constant += cost_among(objective, site.pins(), facility);
    add_flows_with_pin(objective, site, facility, linear);
  }
  objective.linear = std::move(linear);
  objective.flow = part_of(objective.flow, facilities, facilities);
  objective.distance = part_of(objective.distance, locations, locations);
}

}  // namespace

SearchedObjective searched_objective(Objective whole, const Site& site, const Bans& bans,
                                     bool maximise, const Source& source) {
  CostRange range = cost_range(whole);
  range.check_overflow(source);
  if (maximise) {
    negate(whole.flow);
    negate(whole.linear);
  }
  SearchedObjective result;
  if (may_need_capping(range, bans)) {
    Objective uncapped = whole;
    result.capping = cap_costs(whole, bans);
    if (result.capping.ordinary_below > 0) result.uncapped = std::move(uncapped);
    range = cost_range(whole);
  }
  range.check(source);
  if (site.free_count() < site.locations().size()) {
    fold_pins(whole, site, source);
    // What is left may be whole although the data was not.
    cost_range(whole).check(source);
  }
  result.objective = std::move(whole);
  return result;
}

double cost_of(const Objective& whole, const Layout& layout) {
  double cost = 0;
  for (std::int32_t facility = 0; facility < std::ssize(layout); ++facility)
    cost += cost_among(whole, layout, facility);
  return cost;
}

}  // namespace tabusa::qap
