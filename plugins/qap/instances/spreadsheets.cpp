#include "qap/instances/spreadsheets.hpp"

namespace tabusa::qap {
namespace {

sdk::Matrix read(const Source& source, sdk::MatrixRequest request) {
  request.largest = largest_size;
  return sdk::read_matrix(source.file(), source.setup(), request);
}

// With zeros up to this size. `indices` say where each row and column goes, unless it stays.
Matrix padded(const sdk::Matrix& given, std::int32_t size,
              std::span<const std::int32_t> indices = {}) {
  Matrix matrix(size);
  for (std::int32_t row = 0; row < given.rows.size(); ++row) {
    if (indices.empty()) {
      std::ranges::copy(given.row(row), &matrix(row, 0));
      continue;
    }
    for (std::int32_t column = 0; column < given.columns.size(); ++column) {
      matrix(indices[row], indices[column]) = given(row, column);
    }
  }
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

void check_room(const Instance& instance, std::span<const Source> sources) {
  if (instance.facilities.size() <= instance.locations.size()) return;
  sources[0].fail(
      0, "there are {} facilities, but {} has only {} locations; each facility needs its own",
      instance.facilities.size(), sources[1].name(), instance.locations.size());
}

// Returns whether the flows are a list.
bool read_flows_and_distances(std::span<const Source> sources, Instance& instance) {
  const sdk::Matrix flows = read(sources[0], {TABUSA_READ_FLOWS});
  {
    const sdk::Matrix distances = read(sources[1], {TABUSA_READ_DISTANCES});
    instance.locations = distances.rows;
    instance.distance = padded(distances, distances.rows.size());
  }
  const std::int32_t size = instance.locations.size();
  instance.facilities = flows.rows;
  check_room(instance, sources);
  std::vector<std::int32_t> indices;
  if (flows.is_list()) indices = fill_gaps(instance.facilities, size, sources[0]);
  instance.flow = padded(flows, size, indices);
  return flows.is_list();
}

}  // namespace

Instance read_spreadsheets(std::span<const Source> sources) {
  if (sources.size() > 3) {
    sources[3].fail(0,
                    "one instance has three files or sheets at most: flows, distances and linear "
                    "costs; pick sheets as in plant.xlsx#Flows plant.xlsx#Distances");
  }
  Instance instance;
  const bool flows_are_listed = read_flows_and_distances(sources, instance);
  if (sources.size() < 3) return instance;
  const sdk::Matrix linear =
      read(sources[2], {.flags = TABUSA_READ_INFINITY |
                                 (flows_are_listed ? std::uint32_t{TABUSA_READ_MORE_ROWS} : 0),
                        .rows = instance.facilities.view("facility"),
                        .columns = instance.locations.view("location")});
  instance.facilities = linear.rows;
  instance.locations = linear.columns;
  check_room(instance, sources);
  instance.linear = padded(linear, instance.locations.size());
  return instance;
}

}  // namespace tabusa::qap
