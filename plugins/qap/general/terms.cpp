#include "qap/general/terms.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tabusa/sdk/text.hpp>

#include "qap/sheets/headings.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

constexpr std::array<std::string_view, 4> index_names{"i", "k", "j", "l"};

struct Columns {
  std::array<std::size_t, 4> indices;
  std::size_t cost;
  // Nothing may stand beyond this many.
  std::size_t count;
  // Of the head's rows, how many come before the first term.
  std::size_t skipped;
};

std::optional<Columns> columns_by_heading(const Sheet& sheet) {
  const std::vector<Row>& head = sheet.head();
  for (std::size_t i = 0; i < head.size() && head[i].count(is_number) < 2; ++i) {
    const Row& row = head[i];
    Columns columns{{}, 5 * row.first + 10, row.cells.size(), i + 1};
    std::size_t found = 0;
    for (const std::string_view name : index_names) {
      const auto column =
          std::ranges::find_if(row.cells, [&](auto& cell) { return is_one_of(cell, name); });
      if (column == row.cells.end()) break;
      columns.indices[found] = column - row.cells.begin();
      columns.cost -= columns.indices[found++];
    }
    if (found < index_names.size()) continue;
    if (row.width() == 5) return columns;
    if (const auto cost = find_heading(row, headings::value)) {
      columns.cost = *cost;
      return columns;
    }
  }
  return std::nullopt;
}

Columns columns_in_order(const Sheet& sheet) {
  const std::vector<Row>& head = sheet.head();
  const auto row = std::ranges::find_if(head, [](const Row& r) { return r.count(is_number) >= 2; });
  if (row == head.end()) sheet.source().fail(0, "the file holds no rows of i,k,j,l,cost");
  if (row != head.begin() && row[-1].width() == 5) {
    sheet.source().warn(row[-1].position.line, "the columns are read as i,k,j,l,cost");
  }
  const std::size_t first = row->first;
  return {{first, first + 1, first + 2, first + 3},
          first + 4,
          first + 5,
          static_cast<std::size_t>(row - head.begin())};
}

std::int16_t read_index(const Sheet& sheet, const Rows& rows, const Columns& columns,
                        std::size_t which) {
  const std::string_view cell = rows[columns.indices[which]];
  // A table of real numbers has 1.0 or 1e+00.
  const std::optional<double> number = sdk::parse_number(cell);
  if (!number || *number != std::floor(*number) || *number < 1 || *number > largest_size) {
    sheet.source().fail(rows.line(), "{} must be a whole number from 1 to {}, not {}",
                        index_names[which], largest_size, in_quotes(cell));
  }
  return static_cast<std::int16_t>(*number - 1);
}

TermList read_rows(const Sheet& sheet, const Columns& columns, NumberReader& numbers) {
  const std::size_t least = std::max(std::ranges::max(columns.indices), columns.cost) + 1;
  TermList list;
  Rows rows = sheet.rows();
  for (std::size_t i = 0; i < columns.skipped; ++i) rows.next_filled();
  while (rows.next_filled()) {
    if (list.terms.size() % 65536 == 65535) sheet.source().stop_if_asked();
    sheet.require_columns(rows, least, columns.count);
    const auto index = [&](std::size_t which) { return read_index(sheet, rows, columns, which); };
    Term term{{index(0), index(1)}, {index(2), index(3)}, sheet.value(numbers, rows, columns.cost)};
    if (std::isnan(term.cost)) term.cost = 0;
    list.facilities = std::max({list.facilities, term.one.facility + 1, term.other.facility + 1});
    list.locations = std::max({list.locations, term.one.location + 1, term.other.location + 1});
    list.terms.push_back(term);
  }
  return list;
}

}  // namespace

bool has_term_headings(const Source& source) {
  return columns_by_heading(Sheet(source)).has_value();
}

TermList read_terms(const Source& source) {
  const Sheet sheet(source);
  const std::optional<Columns> headed = columns_by_heading(sheet);
  const Columns columns = headed ? *headed : columns_in_order(sheet);
  TermList list;
  NumberReader numbers(source, sheet.separator());
  numbers.read_all([&] { list = read_rows(sheet, columns, numbers); });
  if (list.terms.empty()) source.fail(0, "the file holds no rows of i,k,j,l,cost");
  if (list.facilities > list.locations) {
    source.fail(0,
                "there are {0} facilities, but only {1} locations; if location {0} exists, add the "
                "row 1,{0},1,{0},0",
                list.facilities, list.locations);
  }
  return list;
}

}  // namespace tabusa::qap
