#include "qap/instances/spreadsheets.hpp"

#include "qap/instances/distances.hpp"
#include "qap/sheets/grid.hpp"
#include "qap/sheets/pair_list.hpp"

namespace tabusa::qap {
namespace {

Matrix with_zeros(Matrix values) {
  for (double& entry : values.entries()) entry = std::isnan(entry) ? 0 : entry;
  return values;
}

Table read_table(const Sheet& sheet, const Axes& axes, Repeats repeats) {
  std::optional<Table> list = read_pair_list(sheet, axes, repeats);
  return list ? std::move(*list) : read_grid(sheet, axes);
}

Table read_flows(const Source& source) {
  const Sheet sheet(source);
  if (has_coordinate_headings(sheet)) {
    source.fail(0, "these are locations, but the flows come first: flow.csv distance.csv");
  }
  return read_table(sheet, {}, Repeats::add_up);
}

Table read_distances(const Source& source, Metric metric) {
  const Sheet sheet(source);
  std::optional<Table> table = read_pair_list(sheet, {}, Repeats::must_agree);
  if (!table) {
    if (std::optional<Table> points = read_coordinates(sheet, metric)) {
      if (metric == Metric::manhattan) {
        source.inform(0, "distances are measured along the axes (metric=manhattan)");
      }
      return std::move(*points);
    }
    table = read_grid(sheet, {});
  }
  if (metric != Metric::manhattan) source.warn(0, "these are distances, so the metric is not used");
  complete_distances(*table, source);
  return std::move(*table);
}

// A list leaves out the facilities without flows. If it goes by numbers, those are the gaps.
Names facilities_of(const Table& flows, std::int32_t locations) {
  const Names& listed = flows.rows;
  if (!flows.is_list) return listed;
  for (std::int32_t i = 0; i < listed.size(); ++i) {
    const auto number = parse_digits(listed[i]);
    if (!number || listed[i] != std::to_string(*number)) return listed;
  }
  const std::int64_t first = listed[0] == "0" ? 0 : 1;
  const std::int64_t last = *parse_digits(listed[listed.size() - 1]);
  if (last - first >= locations) return listed;
  Names all;
  for (std::int64_t number = first; number <= last; ++number) all.add(std::to_string(number));
  return all;
}

// Where each of the file's names stands among the instance's, which takes them if it has none.
std::vector<std::int32_t> match(const Names& given, bool is_list, Names& known,
                                std::string_view noun, const Source& source) {
  if (!is_list && given.size() != known.size() && !(given.named() && known.named())) {
    source.fail(0, "each {} needs linear costs, but there are {} and the file covers {}", noun,
                known.size(), given.size());
  }
  if (!given.named()) return first_indices(given.size());
  bool are_numbers = true;
  for (std::int32_t i = 0; i < given.size(); ++i) are_numbers &= known.find(given[i]).has_value();
  if (!known.named() && !is_list && !are_numbers) known = given;
  std::vector<std::int32_t> indices;
  for (std::int32_t i = 0; i < given.size(); ++i) {
    const auto index = known.find(given[i]);
    if (!index) source.fail(0, "no {} is called {}; {}", noun, given.mention(i), known.overview());
    indices.push_back(*index);
  }
  for (std::int32_t i = 0; i < known.size() && !is_list && given.size() < known.size(); ++i) {
    if (!given.find(known[i]))
      source.fail(0, "the {} {} has no linear costs", noun, known.mention(i));
  }
  return indices;
}

// Facilities that a list of flows had no row for. A misspelling would leave a known name unused.
void add_facilities(const Names& given, Names& known) {
  for (std::int32_t i = 0; i < known.size(); ++i) {
    if (!given.find(known[i])) return;
  }
  for (std::int32_t i = 0; i < given.size(); ++i) known.add(given[i]);
}

void check_room(const Instance& instance, std::span<const Source> sources) {
  if (instance.facilities.size() <= instance.locations.size()) return;
  sources[0].fail(
      0, "there are {} facilities, but {} has only {} locations; each facility needs its own",
      instance.facilities.size(), sources[1].name(), instance.locations.size());
}

void read_linear_costs(std::span<const Source> sources, bool flows_are_listed, Instance& instance) {
  const Source& source = sources[2];
  const Table table =
      read_table(Sheet(source), {&instance.facilities, &instance.locations}, Repeats::must_agree);
  if (flows_are_listed && table.rows.named()) add_facilities(table.rows, instance.facilities);
  check_room(instance, sources);
  if (flows_are_listed && !table.rows.named() && !parse_digits(instance.facilities[0])) {
    source.warn(0,
                "the rows have no names, so they are taken in the order in which {} first names "
                "the facilities; {}",
                sources[0].name(), instance.facilities.overview());
  }
  const auto rows = match(table.rows, table.is_list, instance.facilities, "facility", source);
  const auto columns = match(table.columns, table.is_list, instance.locations, "location", source);
  instance.linear = with_zeros(rearranged(table.values, rows, columns, instance.locations.size()));
}

}  // namespace

Instance read_spreadsheets(std::span<const Source> sources, Metric metric) {
  if (sources.size() > 3) {
    sources[3].fail(0, "one instance has three files at most: flows, distances and linear costs");
  }
  Table flows = read_flows(sources[0]);
  Table distances = read_distances(sources[1], metric);
  const std::int32_t size = distances.rows.size();
  Instance instance{facilities_of(flows, size),
                    std::move(distances.rows),
                    {},
                    with_zeros(std::move(distances.values)),
                    {}};
  check_room(instance, sources);
  if (flows.rows.size() < size) {
    std::vector<std::int32_t> indices(flows.rows.size());
    for (std::int32_t i = 0; i < flows.rows.size(); ++i) {
      indices[i] = *instance.facilities.find(flows.rows[i]);
    }
    flows.values = rearranged(flows.values, indices, indices, size);
  }
  instance.flow = with_zeros(std::move(flows.values));
  if (sources.size() == 3) read_linear_costs(sources, flows.is_list, instance);
  return instance;
}

}  // namespace tabusa::qap
