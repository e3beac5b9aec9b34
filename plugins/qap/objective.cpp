#include "qap/objective.hpp"

#include "qap/cost_range.hpp"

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

// What a facility at its pin costs by itself, and with its flows to the other pinned ones.
double cost_among_pins(const Objective& whole, const Layout& pins, std::int32_t pinned) {
  double cost = whole.linear.empty() ? 0 : whole.linear(pinned, pins[pinned]);
  for (std::int32_t other = 0; other < std::ssize(pins); ++other) {
    if (pins[other] == nowhere) continue;
    cost += whole.flow(pinned, other) * whole.distance(pins[pinned], pins[other]);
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
    objective.constant += cost_among_pins(objective, site.pins(), facility);
    add_flows_with_pin(objective, site, facility, linear);
  }
  objective.linear = std::move(linear);
  objective.flow = part_of(objective.flow, facilities, facilities);
  objective.distance = part_of(objective.distance, locations, locations);
}

}  // namespace

Objective searched_objective(Objective whole, const Site& site, bool maximise,
                             const Source& source) {
  check_cost_range(whole, source);
  if (maximise) {
    negate(whole.flow);
    negate(whole.linear);
  }
  if (site.free_count() < site.locations().size()) {
    fold_pins(whole, site, source);
    // What is left may be whole although the data was not.
    check_cost_range(whole, source);
  }
  return whole;
}

}  // namespace tabusa::qap
