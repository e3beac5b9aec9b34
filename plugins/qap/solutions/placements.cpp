#include "qap/solutions/placements.hpp"

#include <algorithm>

namespace tabusa::qap {
namespace {

constexpr auto facility_headings = "facility|department|item|machine";
constexpr auto location_headings = "location|place|site|position|slot";

sdk::Table read_rows(const Source& source, const Names& facilities, const Names& locations,
                     bool needs_all) {
  return sdk::read_table(
      source.file(), source.setup(),
      {{facility_headings, needs_all ? sdk::each_name_once : sdk::unique_names, &facilities},
       {location_headings, sdk::unique_names | (needs_all ? 0 : TABUSA_COLUMN_OPTIONAL),
        &locations}});
}

Layout layout_from(const sdk::Table& table, std::int32_t facilities) {
  Layout layout(facilities, nowhere);
  for (std::size_t row = 0; row < table.size(); ++row) {
    layout[table.index(row, 0)] = table.index(row, 1);
  }
  return layout;
}

}  // namespace

Layout read_pins(const Source& source, const Names& facilities, const Names& locations) {
  const sdk::Table table = read_rows(source, facilities, locations, false);
  std::vector<std::size_t> unplaced;
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (table.index(row, 1) == nowhere) unplaced.push_back(row);
  }
  if (!unplaced.empty()) {
    source.warn(table.line(unplaced[0]), "facility {} has no location here, so it is not pinned{}",
                facilities.mention(table.index(unplaced[0], 0)),
                unplaced.size() > 1 ? fmt::format("; nor are {} more", unplaced.size() - 1) : "");
  }
  if (unplaced.size() == table.size()) source.warn(0, "nothing is pinned");
  return layout_from(table, facilities.size());
}

void read_bans(const Source& source, const Site& site, Bans& bans) {
  const sdk::Table table =
      sdk::read_table(source.file(), source.setup(),
                      {{facility_headings, TABUSA_COLUMN_NAMES, &site.facilities()},
                       {location_headings, TABUSA_COLUMN_NAMES, &site.locations()}});
  for (std::size_t row = 0; row < table.size(); ++row)
    bans.add(table.index(row, 0), table.index(row, 1));
  if (table.size() == 0) source.warn(0, "nothing is forbidden");
}

bool holds_placements(const Source& source, const Site& site) {
  if (sdk::format_of(source.file()) == "array") return true;
  const sdk::Numbers numbers = sdk::read_numbers(
      source.file(), source.setup(), 2 * std::max(largest_size, site.locations().size()) + 1);
  const bool is_named_as_table = std::ranges::any_of(
      std::array{".csv", ".tsv", ".xlsx", ".CSV", ".TSV"},
      [&](const char* extension) { return source.name().ends_with(extension); });
  // A word among the first few is a heading or a name; a later one is a slip in a list of numbers.
  if (!numbers.title().empty()) return true;
  if (!numbers.word().empty()) {
    return numbers.size() < 2 || (site.facilities().named() && is_named_as_table);
  }
  // Two facilities' rows are as long as their solution in QAPLIB's format.
  const auto facilities = static_cast<std::size_t>(site.facilities().size());
  if (facilities == 2) return numbers.size() == 4 && is_named_as_table;
  return numbers.size() == 2 * facilities && numbers.row_count() == facilities &&
         numbers.row(0).size() == 2;
}

Layout read_placements(const Source& source, const Site& site) {
  return layout_from(read_rows(source, site.facilities(), site.locations(), true),
                     site.facilities().size());
}

}  // namespace tabusa::qap
