#include "qap/sheets/coordinates.hpp"

#include <array>

#include "qap/sheets/headings.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

using Point = std::array<double, 3>;

struct Columns {
  std::optional<std::size_t> name;
  std::vector<std::size_t> axes;
  // Nothing may stand beyond this many.
  std::size_t count;
  // The first point.
  Position start;
};

std::optional<Columns> columns_by_heading(const Sheet& sheet, std::size_t index) {
  const Row& row = sheet.head()[index];
  const auto x = find_heading(row, "x"), y = find_heading(row, "y"), z = find_heading(row, "z");
  if (!x || !y || x == y || index + 1 == sheet.head().size()) return std::nullopt;
  const Row& below = sheet.head()[index + 1];
  Columns columns{find_heading(row, headings::name), {*x, *y}, row.cells.size(), below.position};
  if (z) columns.axes.push_back(*z);
  const auto is_axis = [&](std::size_t column) {
    return std::ranges::count(columns.axes, column) > 0;
  };
  if (columns.name && is_axis(*columns.name)) columns.name.reset();
  if (columns.name) return columns;

  // With as many rows of numbers as headings, x and y are just two of a matrix's names.
  const std::size_t rows = sheet.head().size() - index - 1;
  const bool has_words = below.count(is_word) > 0;
  if (!has_words && (rows == row.width() || row.width() > columns.axes.size() + 1)) {
    return std::nullopt;
  }
  for (std::size_t column = below.first; column < row.cells.size() && !columns.name; ++column) {
    if (!is_axis(column)) columns.name = column;
  }
  return columns;
}

std::optional<Columns> columns_by_heading(const Sheet& sheet) {
  const std::vector<Row>& head = sheet.head();
  for (std::size_t i = 0; i < head.size() && head[i].count(is_number) < 2; ++i) {
    if (!may_head_list(sheet, i)) continue;
    if (auto columns = columns_by_heading(sheet, i)) return columns;
    if (find_heading(head[i], "lat|latitude") && find_heading(head[i], "lon|lng|long|longitude")) {
      sheet.source().fail(head[i].position.line,
                          "degrees of latitude and longitude differ in length; give x and y in one "
                          "unit, or a matrix of distances");
    }
  }
  return std::nullopt;
}

// Whatever the heading, more than two rows of a name and two numbers are no square matrix.
std::optional<Columns> columns_by_content(const Sheet& sheet) {
  const std::vector<Row>& head = sheet.head();
  const auto is_point = [](const Row& row) {
    return row.width() == 3 && is_word(row.lead()) && row.count(is_number) == 2;
  };
  const auto first = std::find_if(head.begin(), head.end(),
                                  [](const Row& row) { return row.count(is_number) > 0; });
  if (head.end() - first < 3 || !std::all_of(first, head.end(), is_point)) return std::nullopt;
  const auto index = static_cast<std::size_t>(first - head.begin());
  if (index > 0 && head[index - 1].width() > 1 && sheet.separator() != ' ' &&
      (head[index - 1].width() > 3 || !may_head_list(sheet, index - 1))) {
    return std::nullopt;
  }
  sheet.source().inform(first->position.line, "the three columns are read as name, x and y");
  const std::size_t name = first->first;
  return Columns{name, {name + 1, name + 2}, name + 3, first->position};
}

std::vector<Point> read_points(const Sheet& sheet, const Columns& columns, NumberReader& numbers,
                               Names& names) {
  const Source& source = sheet.source();
  const std::size_t least = std::max(std::ranges::max(columns.axes), columns.name.value_or(0)) + 1;
  std::vector<Point> points;
  names = {};
  for (Rows rows = sheet.rows_from(columns.start); rows.next_filled();) {
    if (points.size() == largest_size) {
      source.fail(rows.line(), "there are more locations than the limit of {}", largest_size);
    }
    sheet.require_columns(rows, least, columns.count);
    if (columns.name) {
      const std::string_view name = rows[*columns.name];
      if (name.empty())
        source.fail(rows.line(), "the name in column {} is missing", *columns.name + 1);
      if (names.add(name) < std::ssize(points)) {
        source.fail(rows.line(), "{} is listed twice", in_quotes(name));
      }
    }
    Point& point = points.emplace_back();
    for (std::size_t axis = 0; axis < columns.axes.size(); ++axis) {
      const double value = sheet.value(numbers, rows, columns.axes[axis]);
      point[axis] = std::isnan(value) ? 0 : value;
    }
  }
  if (!columns.name) names = Names::numbered(static_cast<std::int32_t>(points.size()));
  return points;
}

double distance_between(const Point& one, const Point& other, Metric metric) {
  const double x = one[0] - other[0], y = one[1] - other[1], z = one[2] - other[2];
  // Unlike hypot, sqrt rounds alike on every machine.
  return metric == Metric::manhattan ? std::abs(x) + std::abs(y) + std::abs(z)
                                     : std::sqrt(x * x + y * y + z * z);
}

}  // namespace

bool has_coordinate_headings(const Sheet& sheet) { return columns_by_heading(sheet).has_value(); }

std::optional<Table> read_coordinates(const Sheet& sheet, Metric metric) {
  std::optional<Columns> columns = columns_by_heading(sheet);
  if (!columns) columns = columns_by_content(sheet);
  if (!columns) return std::nullopt;

  Names names;
  std::vector<Point> points;
  NumberReader numbers(sheet.source(), sheet.separator());
  numbers.read_all([&] { points = read_points(sheet, *columns, numbers, names); });
  Table table{names, names, Matrix(names.size())};
  for (std::int32_t row = 0; row < names.size(); ++row) {
    if (row % 64 == 63) sheet.source().stop_if_asked();
    for (std::int32_t column = 0; column < names.size(); ++column) {
      table.values(row, column) = distance_between(points[row], points[column], metric);
    }
  }
  return table;
}

}  // namespace tabusa::qap
