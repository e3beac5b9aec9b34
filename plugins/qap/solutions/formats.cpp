#include "qap/solutions/formats.hpp"

#include <algorithm>

#include "qap/sheets/sheet.hpp"
#include "qap/solutions/placements.hpp"
#include "qap/text/tokens.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

bool has_extension(std::string_view name, std::string_view extensions) {
  return is_one_of(name.substr(name.rfind('.') + 1), extensions);
}

bool is_sheet(const Source& source, const Site& site) {
  Tokens tokens(source.text(), true);
  std::size_t count = 0;
  for (std::string_view word; !(word = tokens.next()).empty(); ++count) {
    // A word among the first few is a heading or a name; a later one is a slip in a list of
    // numbers.
    if (is_word(word) && count < 2) return true;
    if (is_word(word)) return site.facilities().named() && has_extension(source.name(), "csv|tsv");
  }
  // Two facilities' rows are as long as their solution in QAPLIB's format.
  const auto facilities = static_cast<std::size_t>(site.facilities().size());
  if (facilities == 2) return count == 4 && has_extension(source.name(), "csv|tsv");
  const Sheet sheet(source, Sheet::Content::names);
  return count == 2 * facilities &&
         std::ranges::all_of(sheet.head(), [](const Row& row) { return row.width() == 2; });
}

}  // namespace

StatedLayout read_layout(const Source& source, const Site& site) {
  if (!is_sheet(source, site)) return read_sln(source, site);
  Layout layout = read_placements(source, site.facilities(), site.locations());
  for (std::int32_t facility = 0; facility < site.facilities().size(); ++facility) {
    if (layout[facility] != nowhere) continue;
    source.fail(0, "facility {} has no location", site.facilities().mention(facility));
  }
  return {std::move(layout)};
}

std::string write_layout(const Layout& layout, double cost, const Site& site,
                         std::string_view file_name) {
  if (has_extension(file_name, "csv")) return write_placements(layout, site, ',');
  if (has_extension(file_name, "tsv")) return write_placements(layout, site, '\t');
  return write_sln(layout, cost);
}

}  // namespace tabusa::qap
