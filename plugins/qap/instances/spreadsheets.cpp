#include "qap/instances/spreadsheets.hpp"

#include <charconv>

namespace tabusa::qap {
namespace {

sdk::Matrix read(const Source& source, sdk::MatrixRequest request) {
  request.largest = (request.flags & TABUSA_READ_COMPACT) != 0 ? largest_sparse_size : largest_size;
  return sdk::read_matrix(source.file(), source.setup(), request);
}

// With zeros up to this size.
Matrix padded(const sdk::Matrix& given, std::int32_t size) {
  Matrix matrix(size);
  for (std::int32_t row = 0; row < given.rows.size(); ++row)
    std::ranges::copy(given.row(row), &matrix(row, 0));
  return matrix;
}

// A list leaves out the facilities without flows. If it goes by numbers, those are the gaps.
// Returns the new index of each listed facility, or nothing if they stay.
std::vector<std::int32_t> fill_gaps(Names& facilities, std::int32_t locations,
                                    const Source& source) {
  if (!facilities.named()) return {};
  const std::int32_t first = facilities[0] == "0" ? 0 : 1;
  std::vector<std::int32_t> indices, gaps;
  std::vector<std::string> all;
  for (std::int32_t i = 0; i < facilities.size(); ++i) {
    for (;;) {
      if (std::ssize(all) == locations) return {};
      all.push_back(std::to_string(first + all.size()));
      if (all.back() == facilities[i]) break;
      gaps.push_back(first + static_cast<std::int32_t>(all.size()) - 1);
    }
    indices.push_back(static_cast<std::int32_t>(all.size()) - 1);
  }
  if (gaps.empty()) return {};
  source.warn(0,
              "the list skips the number {}{}, which is read as a facility with no flow; name the "
              "facilities by words if there is none",
              gaps[0], gaps.size() > 1 ? fmt::format(" and {} more", gaps.size() - 1) : "");
  facilities = Names(std::move(all));
  return indices;
}

void check_room(const Instance& instance, const Source& flows, std::string_view locations) {
  if (instance.facilities.size() <= instance.locations.size()) return;
  flows.fail(0,
             "there are {} facilities, but {} has only {} locations; each facility needs its own",
             instance.facilities.size(), locations, instance.locations.size());
}

Points grid_from(std::string_view text) {
  std::array<std::int32_t, 3> sides{1, 1, 1};
  const char *next = text.data(), *end = next + text.size();
  std::size_t count = 0;
  for (bool goes_on = true; goes_on; ++count) {
    std::int64_t side = 0;
    next = std::from_chars(next, end, side).ptr;
    goes_on = next != end;
    if (side < 1 || count == 3 || (goes_on ? (*next++ | 0x20) != 'x' : count == 0)) {
      throw sdk::BadInput(
          fmt::format("grid must be two or three whole sides, such as 80x59 or 8x8x4, not {}",
                      sdk::quote(text)));
    }
    sides[count] = static_cast<std::int32_t>(std::min<std::int64_t>(side, INT32_MAX));
  }
  if (1.0 * sides[0] * sides[1] * sides[2] > largest_sparse_size) {
    throw sdk::BadInput(fmt::format("the grid {} has more locations than the limit of {}", text,
                                    largest_sparse_size));
  }
  return grid_points(sides);
}

void take_points(Points points, const sdk::Setup& setup, Instance& instance) {
  points.is_euclidean = setup.text("metric") == "euclidean";
  instance.compact_distance = std::move(points);
}

void read_distances(const Source& source, Instance& instance) {
  const sdk::Matrix given = read(source, {TABUSA_READ_DISTANCES, TABUSA_READ_COMPACT});
  const std::int32_t size = given.rows.size();
  instance.locations = given.rows;
  if (given.is_points()) {
    Points points{std::vector<Point>(size)};
    for (std::int32_t k = 0; k < size; ++k) std::ranges::copy(given.row(k), points.all[k].begin());
    const Point extent = points.extent();
    if (!std::isfinite(extent[0] * extent[0] + extent[1] * extent[1] + extent[2] * extent[2]))
      source.fail(0, "the coordinates are too large to measure");
    take_points(std::move(points), source.setup(), instance);
  } else if (!given.is_sparse()) {
    instance.distance = padded(given, size);
  } else {
    instance.compact_distance = Graph(size, given.entries());
  }
}

void take_flows(const sdk::Matrix& flows, const Source& source, Instance& instance) {
  const std::int32_t size = instance.locations.size();
  std::vector<std::int32_t> indices;
  if (flows.is_list()) indices = fill_gaps(instance.facilities, size, source);
  if (flows.is_sparse()) {
    instance.flow_arcs.assign(flows.entries().begin(), flows.entries().end());
    for (Arc& arc : instance.flow_arcs) {
      if (!indices.empty()) arc = {indices[arc.row], indices[arc.column], arc.value};
    }
  } else if (size <= largest_size) {
    instance.flow = padded(flows, size);
  } else {
    instance.flow_arcs = arcs_of(padded(flows, flows.rows.size()));
  }
}

}  // namespace

Instance read_spreadsheets(std::span<const Source> sources) {
  const sdk::Setup& setup = sources[0].setup();
  const bool has_grid = setup.has("grid");
  const std::size_t linear_place = has_grid ? 1 : 2;
  if (sources.size() > linear_place + 1) {
    if (has_grid) sources[2].fail(0, "with a grid, an instance has only flows and linear costs");
    sources[3].fail(0,
                    "one instance has three files or sheets at most: flows, distances and linear "
                    "costs; pick sheets as in plant.xlsx#Flows plant.xlsx#Distances");
  }
  Instance instance;
  const std::string_view site_name = has_grid ? "the grid" : sources[1].name();
  if (has_grid) {
    Points grid = grid_from(setup.text("grid"));
    instance.locations = Names::numbered(static_cast<std::int32_t>(grid.all.size()));
    take_points(std::move(grid), setup, instance);
  }
  bool flows_are_listed = false;
  {
    const sdk::Matrix flows = read(sources[0], {TABUSA_READ_FLOWS, TABUSA_READ_COMPACT});
    if (!has_grid) read_distances(sources[1], instance);
    instance.facilities = flows.rows;
    check_room(instance, sources[0], site_name);
    take_flows(flows, sources[0], instance);
    flows_are_listed = flows.is_list();
  }
  if (sources.size() == linear_place) return instance;

  const Source& source = sources[linear_place];
  if (has_grid) source.warn(0, "the grid gives the distances, so these are read as linear costs");
  if (instance.locations.size() > largest_size) {
    source.fail(0, "with linear costs there may be at most {} locations, not {}", largest_size,
                instance.locations.size());
  }
  const sdk::Matrix linear =
      read(source, {.flags = TABUSA_READ_INFINITY |
                             (flows_are_listed ? std::uint32_t{TABUSA_READ_MORE_ROWS} : 0),
                    .rows = instance.facilities.view("facility"),
                    .columns = instance.locations.view("location")});
  instance.facilities = linear.rows;
  instance.locations = linear.columns;
  check_room(instance, sources[0], site_name);
  instance.linear = padded(linear, instance.locations.size());
  return instance;
}

}  // namespace tabusa::qap
