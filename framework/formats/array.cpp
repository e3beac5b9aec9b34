#include "formats/array.hpp"

#include <fmt/format.h>

#include "formats/alignment.hpp"
#include "formats/sheets/coordinates.hpp"
#include "formats/sheets/headings.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

std::string cell_in_words(const Matrix& array, std::int32_t row, std::int32_t column) {
  const auto mention = [](const Names& names, std::int32_t index) {
    return names.named() ? names.mention(index) : std::to_string(index);
  };
  return fmt::format("the value in row {}, column {}", mention(array.rows, row),
                     mention(array.columns, column));
}

template <class IsFaulty>
void refuse_values(const Matrix& array, const Source& source, IsFaulty is_faulty) {
  const auto refuse = [&](std::int32_t row, std::int32_t column, double value) {
    source.fail(0, "{} is {}, but must be a finite number", cell_in_words(array, row, column),
                std::isnan(value) ? "NaN" : fmt::format("{}", value));
  };
  for (const Entry& entry : array.entries) {
    if (is_faulty(entry.value)) refuse(entry.row, entry.column, entry.value);
  }
  const auto found = std::ranges::find_if(array.values, is_faulty);
  if (found == array.values.end()) return;
  const auto [row, column] = std::lldiv(found - array.values.begin(), array.columns.size());
  refuse(static_cast<std::int32_t>(row), static_cast<std::int32_t>(column), *found);
}

Matrix checked_array(const Source& source, bool takes_infinity) {
  refuse_values(*source.array(), source,
                [=](double value) { return std::isinf(value) && (!takes_infinity || value < 0); });
  return *source.array();
}

Matrix dense_array(const Source& source, bool takes_infinity) {
  Matrix array = checked_array(source, takes_infinity);
  make_dense(array);
  fill_blanks(array);
  return array;
}

// The columns that hold coordinates, and what TABUSA_READ_POINTS calls them.
struct ArrayAxes {
  std::vector<std::int32_t> columns;
  Names names;
};

ArrayAxes headed_axes(const Matrix& array) {
  ArrayAxes axes;
  const auto take = [&](std::string_view words) {
    const std::vector<std::string>& texts = array.columns.texts();
    const auto found = std::ranges::find_if(
        texts, [&](const std::string& text) { return is_one_of(text, words); });
    // A matrix may have things called x and y in its rows and columns alike.
    if (found == texts.end() || (array.rows.named() && array.rows.find(*found))) return false;
    axes.columns.push_back(static_cast<std::int32_t>(found - texts.begin()));
    axes.names.add(words.substr(0, words.find('|')));
    return true;
  };
  if (array.columns.size() > 3 && array.columns.size() == array.rows.size()) return {};
  if (take("x") && take("y")) {
    take("z");
    return axes;
  }
  axes = {};
  return take(headings::latitude) && take(headings::longitude) ? axes : ArrayAxes();
}

Matrix points_from_array(const Source& source) {
  ArrayAxes axes = headed_axes(*source.array());
  if (axes.columns.empty()) {
    const std::int32_t width = source.array()->columns.size();
    if (width != 2 && width != 3) source.fail(0, "points need 2 or 3 columns, not {}", width);
    axes.columns = first_indices(width);
    for (const std::int32_t axis : axes.columns)
      axes.names.add(std::string_view("xyz").substr(axis, 1));
  }
  const Matrix array = dense_array(source, false);
  Matrix points{array.rows, axes.names};
  for (std::int32_t row = 0; row < array.rows.size(); ++row) {
    for (const std::int32_t column : axes.columns) points.values.push_back(array(row, column));
    if (axes.names[0] == "latitude" &&
        (std::abs(points(row, 0)) > 90 || std::abs(points(row, 1)) > 360)) {
      source.fail(0, "{}, {} is no latitude and longitude in degrees; are the columns swapped?",
                  points(row, 0), points(row, 1));
    }
  }
  return points;
}

// Gives the rows and the columns the same names, in the order of the rows.
void make_square(Matrix& array, const Source& source) {
  if (array.rows.size() != array.columns.size()) {
    source.fail(0, "the matrix must be square, but has {} rows and {} columns", array.rows.size(),
                array.columns.size());
  }
  const Names names = array.rows.named() ? array.rows : array.columns;
  array.rows = names;
  if (array.columns.named() && array.columns.texts() != names.texts()) {
    align(array, {.columns = &names, .column_noun = "row"}, source);
  }
  array.columns = names;
}

// Checks that the table's column holds indices, and returns the names that they stand for.
Names names_of_indices(Table& table, std::span<const Column> columns, std::size_t place,
                       const Source& source) {
  const Column& column = columns[place];
  const std::int32_t limit = column.known != nullptr ? column.known->size() : 10'000'000;
  std::vector<bool> is_seen(column.known != nullptr ? limit : 0);
  for (std::size_t row = 0; row < table.lines.size(); ++row) {
    double& cell = table.cells[row * columns.size() + place];
    if (cell == -1 && column.has(TABUSA_COLUMN_OPTIONAL)) {
      cell = std::nan("");
      continue;
    }
    if (cell != std::floor(cell) || cell < 0 || cell >= limit) {
      source.fail(0, "the {} in row {} must be a whole number from 0 to {}, not {}", column.noun(),
                  row, limit - 1, cell);
    }
    const auto index = static_cast<std::size_t>(cell);
    is_seen.resize(std::max(is_seen.size(), index + 1));
    if (is_seen[index] && column.has(TABUSA_COLUMN_UNIQUE)) {
      source.fail(0, "{} {} is listed twice", column.noun(), index);
    }
    is_seen[index] = true;
  }
  const auto missing = std::find(is_seen.begin(), is_seen.end(), false);
  if (missing != is_seen.end() && column.has(TABUSA_COLUMN_COMPLETE)) {
    source.fail(0, "{} {} has no row", column.noun(), missing - is_seen.begin());
  }
  return column.known != nullptr ? *column.known
                                 : Names::numbered(static_cast<std::int32_t>(is_seen.size()));
}

}  // namespace

void settle_array(Matrix& array, const Source& source) {
  const std::int32_t rows = array.rows.size(), columns = array.columns.size();
  for (const auto& [row, column, value] : array.entries) {
    if (row >= 0 && row < rows && column >= 0 && column < columns) continue;
    source.fail(0, "the entry in row {}, column {} lies outside its {} rows and {} columns", row,
                column, rows, columns);
  }
  sort_by_pair(array.entries, rows, columns);
  std::size_t kept = 0;
  for (const Entry entry : array.entries) {
    Entry& last = array.entries[std::max<std::size_t>(kept, 1) - 1];
    if (kept > 0 && last.row == entry.row && last.column == entry.column) {
      last.value += entry.value;
    } else {
      array.entries[kept++] = entry;
    }
  }
  array.entries.resize(kept);
  refuse_values(array, source, [](double value) { return std::isnan(value); });
}

std::string text_of_array(const Matrix& array) {
  std::string text;
  if (array.is_sparse) {
    text = fmt::format("%%MatrixMarket matrix coordinate real general\n{} {} {}\n",
                       array.rows.size(), array.columns.size(), array.entries.size());
  }
  for (const auto& [row, column, value] : array.entries)
    text += fmt::format("{} {} {}\n", row + 1, column + 1, value);
  for (std::size_t i = 0; i < array.values.size(); ++i)
    text += fmt::format("{}{}", array.values[i], (i + 1) % array.columns.size() == 0 ? '\n' : ' ');
  return text;
}

bool has_coordinate_columns(const Matrix& array) { return !headed_axes(array).columns.empty(); }

Matrix matrix_from_array(const Source& source, const Request& request) {
  const Matrix& given = *source.array();
  if (given.rows.size() == 0 || given.columns.size() == 0) source.fail(0, "the matrix is empty");
  check_size(source, given.rows.size(), given.columns.size(), request);
  if (request.meaning == TABUSA_READ_POINTS) return points_from_array(source);
  if (request.meaning == TABUSA_READ_DISTANCES && has_coordinate_columns(given)) {
    return distances_between(points_from_array(source), source, request);
  }
  Matrix array = checked_array(source, request.takes_infinity());
  if (request.square()) make_square(array, source);
  return array;
}

NumberStream numbers_from_array(const Source& source, std::size_t most, bool takes_infinity) {
  Matrix array = dense_array(source, takes_infinity);
  NumberStream stream;
  stream.values = std::move(array.values);
  stream.values.resize(std::min(most, stream.values.size()));
  for (std::size_t first = 0; first < stream.values.size(); first += array.columns.size())
    stream.lines.push_back({stream.lines.size() + 1, first});
  return stream;
}

Table table_from_array(const Source& source, std::span<const Column> columns,
                       std::size_t most_rows) {
  const auto width = static_cast<std::size_t>(source.array()->columns.size());
  const bool rows_are_names = width + 1 == columns.size() && columns[0].has(TABUSA_COLUMN_COMPLETE);
  if (width != columns.size() && !rows_are_names) {
    std::vector<std::string_view> nouns;
    for (const Column& column : columns) nouns.push_back(column.noun());
    source.fail(0, "it needs the {} columns {}, but has {}", nouns.size(), fmt::join(nouns, ", "),
                width);
  }
  Matrix array = dense_array(source, false);
  if (rows_are_names)
    align(array, {.rows = columns[0].known, .row_noun = columns[0].noun()}, source);

  Table table;
  for (std::int32_t row = 0; row < array.rows.size() && table.lines.size() < most_rows; ++row) {
    if (rows_are_names) table.cells.push_back(row);
    for (std::int32_t column = 0; column < array.columns.size(); ++column)
      table.cells.push_back(array(row, column));
    table.lines.push_back(0);
  }
  for (std::size_t place = 0; place < columns.size(); ++place) {
    table.names.push_back(place == 0 && rows_are_names ? array.rows
                          : columns[place].has(TABUSA_COLUMN_NAMES)
                              ? names_of_indices(table, columns, place, source)
                              : Names());
  }
  return table;
}

}  // namespace tabusa::formats
