#include "qap/solutions/placements.hpp"

#include <algorithm>

#include "qap/sheets/headings.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

// A leading apostrophe keeps a cell text. A name that looks guarded already gets one too, so that
// taking one off always gives the name back.
bool needs_guard(std::string_view name) {
  const std::size_t start = name.find_first_not_of('\'');
  return start != std::string_view::npos &&
         std::string_view("=+-@").find(name[start]) != std::string_view::npos;
}

std::string cell_for(const std::string& name) {
  std::string text = needs_guard(name) ? '\'' + name : name;
  if (text.find_first_of(",;\"") == std::string::npos && !text.starts_with('#')) return text;
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::optional<std::int32_t> find_cell(const Names& names, std::string_view cell) {
  if (cell.starts_with('\'') && needs_guard(cell)) {
    if (const auto index = names.find(cell.substr(1))) return index;
  }
  return names.find(cell);
}

struct Columns {
  std::size_t facility, location;
  // Nothing may stand beyond this many.
  std::size_t count;
  // Of the head's rows, how many come before the first placement.
  std::size_t skipped;
};

class Reader {
 public:
  Reader(const Source& source, const Names& facilities, const Names& locations)
      : source_(source),
        sheet_(source, Sheet::Content::names),
        facilities_(facilities),
        locations_(locations),
        layout_(facilities.size(), nowhere),
        occupants_(locations.size(), nowhere),
        lines_(facilities.size()) {}

  Layout read() {
    const Columns columns = find_columns();
    Rows rows = sheet_.rows();
    for (std::size_t i = 0; i < columns.skipped; ++i) rows.next_filled();
    while (rows.next_filled()) {
      sheet_.require_columns(rows, std::max(columns.facility, columns.location) + 1, columns.count);
      const std::int32_t facility = index_of(facilities_, "facility", rows, columns.facility);
      if (rows[columns.location].empty()) continue;
      place(facility, index_of(locations_, "location", rows, columns.location), rows.line());
    }
    return layout_;
  }

 private:
  bool has_known_name(const Row& row) const {
    return std::ranges::any_of(row.cells, [&](const std::string& cell) {
      return find_cell(facilities_, cell) || find_cell(locations_, cell);
    });
  }

  std::optional<Columns> columns_by_heading(std::size_t index) const {
    const Row& row = sheet_.head()[index];
    const auto facility = find_heading(row, headings::facility);
    const auto location = find_heading(row, headings::location);
    if (!facility || !location || facility == location || row.count(is_number) > 0)
      return std::nullopt;
    const bool is_ours =
        index == 0 && row.cells == std::vector<std::string>{"facility", "location"};
    // Such as "Machine 1", "Site 4", even with a slip in one of them.
    if (!is_ours &&
        (find_cell(facilities_, row[*facility]) || find_cell(locations_, row[*location]))) {
      return std::nullopt;
    }
    return Columns{*facility, *location, row.cells.size(), index + 1};
  }

  Columns find_columns() const {
    const std::vector<Row>& head = sheet_.head();
    std::optional<Columns> columns;
    std::size_t first = 0;
    for (; first < head.size(); ++first) {
      if (const auto headed = columns_by_heading(first)) {
        columns = headed;
      } else if (has_known_name(head[first]) || head[first].count(is_word) == 0) {
        break;
      }
    }
    if (columns) return *columns;
    // With no known name at all, the first row of two cells is the one to complain of.
    if (first == head.size()) {
      first =
          std::ranges::find_if(head, [](const Row& row) { return row.width() > 1; }) - head.begin();
      if (first == head.size()) first = 0;
    }
    for (std::size_t i = 0; i < first; ++i) {
      if (head[i].width() != 2) continue;
      source_.warn(head[i].position.line, "{} and {} are no known names, and are read as headings",
                   in_quotes(head[i].lead()), in_quotes(head[i].cells.back()));
    }
    const std::size_t margin =
        first < head.size() && head[first].width() > 1 ? head[first].first : 0;
    return {margin, margin + 1, margin + 2, first};
  }

  std::int32_t index_of(const Names& names, std::string_view noun, const Rows& rows,
                        std::size_t column) const {
    const std::optional<std::int32_t> index = find_cell(names, rows[column]);
    if (!index) {
      source_.fail(rows.line(), "no {} is called {}; {}", noun, in_quotes(rows[column]),
                   names.overview());
    }
    return *index;
  }

  void place(std::int32_t facility, std::int32_t location, std::size_t line) {
    if (layout_[facility] == location) return;
    if (layout_[facility] != nowhere) {
      source_.fail(line, "facility {} is put at {} here, but at {} on line {}",
                   facilities_.mention(facility), locations_.mention(location),
                   locations_.mention(layout_[facility]), lines_[facility]);
    }
    if (const std::int32_t other = occupants_[location]; other != nowhere) {
      source_.fail(line, "location {} is given to {} here, but to {} on line {}",
                   locations_.mention(location), facilities_.mention(facility),
                   facilities_.mention(other), lines_[other]);
    }
    layout_[facility] = location;
    occupants_[location] = facility;
    lines_[facility] = line;
  }

  const Source& source_;
  Sheet sheet_;
  const Names& facilities_;
  const Names& locations_;
  Layout layout_;
  std::vector<std::int32_t> occupants_;
  std::vector<std::size_t> lines_;
};

}  // namespace

Layout read_placements(const Source& source, const Names& facilities, const Names& locations) {
  return Reader(source, facilities, locations).read();
}

std::string write_placements(const Layout& layout, const Site& site, char separator) {
  std::string text = fmt::format("facility{}location\n", separator);
  for (std::int32_t facility = 0; facility < std::ssize(layout); ++facility) {
    text += cell_for(site.facilities()[facility]) + separator +
            cell_for(site.locations()[layout[facility]]) + '\n';
  }
  // Without a byte-order mark, Excel takes UTF-8 for its local code page.
  const bool is_ascii = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
  return is_ascii ? text : "\uFEFF" + text;
}

}  // namespace tabusa::qap
