#include "formats/sheets/coordinates.hpp"

#include <array>
#include <numbers>
#include <utility>

#include "formats/sheets/header.hpp"
#include "formats/sheets/headings.hpp"
#include "formats/sheets/lists.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

struct Columns {
  // One or none.
  std::vector<std::size_t> name;
  std::vector<std::size_t> axes;
  // Nothing may stand beyond this many.
  std::size_t count;
  // The first point.
  Position start;
  const Row* heading = nullptr;
  bool is_geographic = false;
};

std::optional<Columns> columns_by_heading(const Sheet& sheet, std::size_t index, bool must_be) {
  const Row& row = sheet.head()[index];
  auto x = find_heading(row, "x|easting"), y = find_heading(row, "y|northing");
  const bool is_geographic = !x || !y;
  if (is_geographic) {
    x = find_heading(row, headings::latitude);
    y = find_heading(row, headings::longitude);
  }
  if (!x || !y || x == y || index + 1 == sheet.head().size()) return std::nullopt;
  Columns columns{{}, {*x, *y}, row.cells.size(), {}, &row, is_geographic};
  const auto is_axis = [&](std::size_t column) {
    return std::ranges::count(columns.axes, column) > 0;
  };
  std::optional<std::size_t> z = chosen_column(sheet, row);
  if (!z) z = find_heading(row, "z");
  if (z && !is_geographic && !is_axis(*z)) columns.axes.push_back(*z);

  const Row& last = sheet.head().back();
  if (const auto name = find_heading(row, headings::name); name && !is_axis(*name)) {
    columns.name = {*name};
  } else {
    // With as many rows of numbers as headings, x and y are just two of a matrix's names.
    const std::size_t rows = sheet.head().size() - index - 1;
    if (!must_be && last.count(is_word) == 0 &&
        (rows == row.width() || row.width() > columns.axes.size() + 1)) {
      return std::nullopt;
    }
    // Numbers to the right of the axes, such as storeys, are no names.
    for (std::size_t column = last.first; column < row.cells.size(); ++column) {
      if (is_axis(column) || (column > *x && !is_word(last[column]))) continue;
      columns.name = {column};
      break;
    }
  }
  columns.start = rows_under(sheet, index, columns.name).front().position;
  return columns;
}

std::optional<Columns> columns_by_heading(const Sheet& sheet, bool must_be) {
  const std::vector<Row>& head = sheet.head();
  for (std::size_t i = 0; i < head.size() && head[i].count(is_number) < 2; ++i) {
    if (!may_head_list(sheet, i)) continue;
    if (auto columns = columns_by_heading(sheet, i, must_be)) return columns;
  }
  return std::nullopt;
}

// Whatever the heading, more than two rows of a name and two numbers are no square matrix.
std::optional<Columns> axes_by_content(const Sheet& sheet) {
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
  return Columns{{name}, {name + 1, name + 2}, name + 3, first->position};
}

// Two or three columns, of which the first may hold names or count the points.
std::optional<Columns> columns_in_order(const Sheet& sheet) {
  const std::vector<Row>& head = sheet.head();
  const auto first =
      std::ranges::find_if(head, [](const Row& row) { return row.count(is_number) >= 2; });
  if (first == head.end() || first->width() > 3) return std::nullopt;
  std::vector<std::string> leads;
  for (auto row = first; row != head.end(); ++row) leads.push_back(row->lead());
  Columns columns{{}, {}, first->cells.size(), first->position};
  if (first->width() == 3 && (is_word(first->lead()) || counts_up(leads))) {
    columns.name = {first->first};
  }
  for (std::size_t axis = first->first + columns.name.size(); axis < columns.count; ++axis) {
    columns.axes.push_back(axis);
  }
  sheet.source().warn(first->position.line, "the columns are read as {}; head them so if they are",
                      !columns.name.empty() ? "name,x,y"
                      : first->width() == 3 ? "x,y,z"
                                            : "x,y");
  return columns;
}

class CoordinateReader {
 public:
  CoordinateReader(const Sheet& sheet, Columns columns, std::int32_t largest)
      : sheet_(sheet), source_(sheet.source()), columns_(std::move(columns)), largest_(largest) {}

  Matrix read() {
    NumberReader numbers(source_, sheet_.separator());
    numbers.read_all([&] { read_rows(numbers); });
    const std::size_t width = columns_.axes.size();
    if (columns_.name.empty()) points_.rows = Names::numbered(count());
    points_.rows.note_lookalikes(source_);
    for (std::size_t axis = 0; axis < width; ++axis) {
      constexpr std::array names{"x", "y", "z", "latitude", "longitude"};
      points_.columns.add(names.at(axis + (columns_.is_geographic ? 3 : 0)));
    }
    return std::move(points_);
  }

 private:
  std::int32_t count() const {
    return static_cast<std::int32_t>(points_.values.size() / columns_.axes.size());
  }

  void read_rows(NumberReader& numbers) {
    FurtherColumns further;
    if (columns_.heading != nullptr) {
      further = {sheet_, *columns_.heading, columns_.name, columns_.axes,
                 columns_.is_geographic || columns_.axes.size() > 2 ? "only those count"
                 : source_.offers("column")
                     ? "to make it a third axis, head it \"z\" or add --param column={}"
                     : "to make it a third axis, head it \"z\""};
    }
    points_ = {};
    has_warned_of_blank_ = false;
    std::vector<double> point(columns_.axes.size()), sums(point.size());
    std::size_t least = std::ranges::max(columns_.axes) + 1;
    if (!columns_.name.empty()) least = std::max(least, columns_.name[0] + 1);
    for (Rows rows = sheet_.rows_from(columns_.start); rows.next_filled();) {
      if (count() % 4096 == 4095) source_.stop_if_asked();
      sheet_.require_columns(rows, least, columns_.count);
      for (std::size_t axis = 0; axis < point.size(); ++axis) {
        point[axis] = sheet_.value(numbers, rows, columns_.axes[axis]);
      }
      if (!columns_.name.empty() &&
          is_row_of_totals(source_, rows.line(), rows[columns_.name[0]], point, sums, count())) {
        continue;
      }
      further.watch(rows);
      add(rows, point);
      for (std::size_t axis = 0; axis < point.size(); ++axis) sums[axis] += point[axis];
    }
  }

  void add(const Rows& rows, std::vector<double>& point) {
    if (count() == largest_) {
      source_.fail(rows.line(), "there are more locations than the limit of {}", largest_);
    }
    for (const std::size_t column : columns_.name) {
      if (rows[column].empty()) {
        source_.fail(rows.line(), "the name in column {} is missing", column + 1);
      }
      if (points_.rows.add(rows[column]) < count()) {
        source_.fail(rows.line(), "{} is listed twice", in_quotes(rows[column]));
      }
    }
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
      if (!std::isnan(point[axis])) continue;
      point[axis] = 0;
      if (std::exchange(has_warned_of_blank_, true)) continue;
      source_.warn(rows.line(), "empty coordinates are read as 0; the first is in column {}",
                   columns_.axes[axis] + 1);
    }
    if (columns_.is_geographic && (std::abs(point[0]) > 90 || std::abs(point[1]) > 360)) {
      source_.fail(rows.line(),
                   "{}, {} is no latitude and longitude in degrees; are the columns swapped?",
                   point[0], point[1]);
    }
    points_.values.insert(points_.values.end(), point.begin(), point.end());
  }

  const Sheet& sheet_;
  const Source& source_;
  Columns columns_;
  std::int32_t largest_;
  Matrix points_;
  bool has_warned_of_blank_ = false;
};

// The haversine formula, on a sphere of the earth's mean radius.
double kilometres_between(const double* one, const double* other) {
  constexpr double radius = 6371, degree = std::numbers::pi / 180;
  const double north = std::sin((one[0] - other[0]) * degree / 2);
  const double east = std::sin((one[1] - other[1]) * degree / 2);
  const double parallels = std::cos(one[0] * degree) * std::cos(other[0] * degree);
  return 2 * radius * std::asin(std::min(std::sqrt(north * north + parallels * east * east), 1.0));
}

}  // namespace

bool has_coordinate_headings(const Sheet& sheet) {
  return columns_by_heading(sheet.quiet(), false).has_value();
}

std::optional<Matrix> read_points(const Sheet& sheet, const Request& request) {
  const bool must_be = request.meaning == TABUSA_READ_POINTS;
  std::optional<Columns> columns = columns_by_heading(sheet, must_be);
  if (!columns) columns = axes_by_content(sheet);
  if (!columns && must_be) columns = columns_in_order(sheet);
  if (!columns) return std::nullopt;
  return CoordinateReader(sheet, std::move(*columns), request.largest).read();
}

Matrix distances_between(const Matrix& points, const Source& source, const Request& request) {
  const bool is_geographic = points.columns[0] == "latitude";
  const bool is_manhattan = source.parameter("metric") == "manhattan";
  if (is_geographic) {
    source.inform(0, "distances are measured in kilometres over the earth");
  } else if (is_manhattan) {
    source.inform(0, "distances are measured along the axes (metric=manhattan)");
  }
  if (request.is_compact() && !is_geographic) {
    Matrix kept = points;
    kept.is_points = true;
    return kept;
  }
  check_size(source, points.rows.size(), points.rows.size(), request.for_dense());
  const auto between = [&](const double* one, const double* other) {
    if (is_geographic) return kilometres_between(one, other);
    double sum = 0;
    for (std::int32_t axis = 0; axis < points.columns.size(); ++axis) {
      const double apart = std::abs(one[axis] - other[axis]);
      sum += is_manhattan ? apart : apart * apart;
    }
    // Unlike hypot, sqrt rounds alike on every machine.
    return is_manhattan ? sum : std::sqrt(sum);
  };
  Matrix distances = Matrix::blank(points.rows, points.rows);
  for (std::int32_t row = 0; row < points.rows.size(); ++row) {
    if (row % 64 == 63) source.stop_if_asked();
    for (std::int32_t column = 0; column < points.rows.size(); ++column) {
      const double distance =
          between(&points.values[points.at(row, 0)], &points.values[points.at(column, 0)]);
      if (!std::isfinite(distance)) source.fail(0, "the coordinates are too large to measure");
      distances(row, column) = distance;
    }
  }
  return distances;
}

}  // namespace tabusa::formats
