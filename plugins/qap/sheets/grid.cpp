#include "qap/sheets/grid.hpp"

#include "qap/sheets/frame.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

// Where the values of a row belong if it has fewer cells than there are columns.
enum class Alignment { left, right };

class Reader {
 public:
  Reader(const Sheet& sheet, const Axes& axes)
      : sheet_(sheet), source_(sheet.source()), axes_(axes), frame_(find_frame(sheet, axes)) {}

  Table read() {
    rows_ = static_cast<std::int32_t>(frame_.wrapped ? rows_when_wrapped() : frame_.rows.size());
    columns_ = static_cast<std::int32_t>(frame_.columns);
    const Alignment alignment = frame_.wrapped ? Alignment::left : check_lengths();
    // One more either way may be totals.
    if (axes_.square() && std::abs(rows_ - columns_) > 1) refuse_shape();

    values_ = blank_matrix(std::max(rows_, columns_));
    NumberReader numbers(source_, sheet_.separator());
    numbers.read_all(
        [&] { frame_.wrapped ? read_wrapped(numbers) : read_rows(numbers, alignment); });
    drop_totals();
    if (std::max(rows_, columns_) > largest_size) {
      source_.fail(0, "the matrix is larger than the limit of {0} by {0}", largest_size);
    }
    Table table{row_names(), column_names(), std::move(values_)};
    if (axes_.square()) match_columns(table);
    return table;
  }

 private:
  std::size_t rows_when_wrapped() const {
    return axes_.square() ? frame_.columns : axes_.facilities->size();
  }

  std::size_t length_of(const RowOutline& row) const {
    return row.cells - std::min(row.cells, frame_.first_column);
  }

  // Whether each row ends at the diagonal, or each just before it.
  bool is_lower_triangle() const {
    const auto fits = [&](std::size_t length) {
      return std::ranges::all_of(frame_.rows, [&](const RowOutline& row) {
        const bool ends_there = length_of(row) >= length && row.end <= frame_.first_column + length;
        ++length;
        return ends_there;
      });
    };
    return axes_.square() && rows_ == columns_ && (fits(1) || fits(0));
  }

  // Whether each row starts with its zero on the diagonal, and so is shorter than the one before.
  bool is_upper_triangle() const {
    std::size_t length = frame_.columns;
    return axes_.square() && rows_ == columns_ &&
           std::ranges::all_of(frame_.rows, [&](const RowOutline& row) {
             return row.end == frame_.first_column + length-- &&
                    is_written_zero(sheet_.row_at(row.position)[frame_.first_column]);
           });
  }

  // A short row may have lost any of its cells, so it is not filled up with zeros unless the file
  // leaves zeros out.
  Alignment check_lengths() const {
    const auto is_short = [&](const RowOutline& row) { return length_of(row) < frame_.columns; };
    const auto row = std::ranges::find_if(frame_.rows, is_short);
    if (row == frame_.rows.end() || is_lower_triangle()) return Alignment::left;
    if (is_upper_triangle()) return Alignment::right;
    if (!Block(frame_.rows).has_gaps) {
      source_.fail(row->position.line, "the row has {} of {} values; write 0 for those left out",
                   length_of(*row), frame_.columns);
    }
    source_.warn(row->position.line, "the row has {} of {} cells; the last are read as empty",
                 length_of(*row), frame_.columns);
    return Alignment::left;
  }

  void read_rows(NumberReader& numbers, Alignment alignment) {
    for (std::int32_t row = 0; row < rows_; ++row) {
      if (row % 64 == 63) source_.stop_if_asked();
      const RowOutline& outline = frame_.rows[row];
      Rows cells = sheet_.rows_from(outline.position);
      cells.next();
      sheet_.require_columns(cells, 0, frame_.first_column + frame_.columns);
      const auto count =
          static_cast<std::int32_t>(outline.end - std::min(outline.end, frame_.first_column));
      const std::int32_t first = alignment == Alignment::right ? columns_ - count : 0;
      for (std::int32_t i = 0; i < count; ++i) {
        values_(row, first + i) = sheet_.value(numbers, cells, frame_.first_column + i);
      }
    }
  }

  void read_wrapped(NumberReader& numbers) {
    Rows cells = sheet_.rows_from(frame_.rows.front().position);
    for (std::int32_t index = 0; index < rows_ * columns_ && cells.next();) {
      for (std::size_t i = 0; i < cells.cells().size() && index < rows_ * columns_; ++i, ++index) {
        values_(index / columns_, index % columns_) = sheet_.value(numbers, cells, i);
      }
    }
  }

  // Whether the last column holds the sums of the others; or, if `transposed`, the last row.
  bool ends_in_sums(bool transposed) const {
    const auto entry = [&](std::int32_t line, std::int32_t place) {
      const double value = transposed ? values_(place, line) : values_(line, place);
      return std::isnan(value) ? 0 : value;
    };
    const std::int32_t lines = transposed ? columns_ : rows_,
                       last = (transposed ? rows_ : columns_) - 1;
    // Where there are totals both ways, their corner is often left empty.
    for (std::int32_t line = 0; line < std::max(lines - 1, 1); ++line) {
      double sum = 0, scale = 0;
      for (std::int32_t place = 0; place < last; ++place) {
        sum += entry(line, place);
        scale += std::abs(entry(line, place));
      }
      // Spreadsheets save rounded values.
      if (std::abs(sum - entry(line, last)) > 0.01 * scale) return false;
    }
    return last > 0;
  }

  void drop_totals() {
    const auto drop = [&](std::string_view name, bool is_row, std::size_t line) {
      if (!is_one_of(name, "total|totals|grand total|sum")) return;
      if (!ends_in_sums(is_row)) {
        return source_.warn(line, "{} does not hold the sums, so it is read as a name",
                            in_quotes(name));
      }
      source_.inform(line, "the {} {} is left out", is_row ? "row" : "column", in_quotes(name));
      --(is_row ? rows_ : columns_);
    };
    if (frame_.has_labels) drop(frame_.rows.back().lead, true, frame_.rows.back().position.line);
    if (!frame_.column_names.empty()) drop(frame_.column_names.back(), false, frame_.header_line);
  }

  Names row_names() const {
    if (!frame_.has_labels) return Names::numbered(rows_);
    Names names;
    for (std::int32_t row = 0; row < rows_; ++row) {
      const RowOutline& outline = frame_.rows[row];
      if (const std::int32_t other = names.add(outline.lead); other != row) {
        source_.fail(outline.position.line, "{} also names the row on line {}",
                     in_quotes(outline.lead), frame_.rows[other].position.line);
      }
    }
    return names;
  }

  Names column_names() const {
    if (frame_.column_names.empty()) return Names::numbered(columns_);
    Names names;
    for (std::int32_t column = 0; column < columns_; ++column) {
      if (names.add(frame_.column_names[column]) != column) {
        source_.fail(frame_.header_line, "{} names two columns",
                     in_quotes(frame_.column_names[column]));
      }
    }
    return names;
  }

  void match_columns(Table& table) const {
    const std::vector<std::int32_t> rows = first_indices(rows_);
    std::vector<std::int32_t> columns = first_indices(columns_);
    if (table.rows.named() && table.columns.named()) {
      for (std::int32_t row = 0; row < rows_; ++row) {
        if (const auto column = table.columns.find(table.rows[row])) {
          columns[*column] = row;
        } else {
          source_.fail(frame_.rows[row].position.line, "the row {} has no column of that name; {}",
                       table.rows.mention(row), table.columns.overview());
        }
      }
      for (std::int32_t column = 0; column < columns_; ++column) {
        if (table.rows.find(table.columns[column])) continue;
        source_.fail(frame_.header_line, "the column {} has no row of that name",
                     table.columns.mention(column));
      }
    }
    if (rows_ != columns_) refuse_shape();
    if (rows != columns || table.values.size() != rows_) {
      table.values = rearranged(table.values, rows, columns, rows_);
    }
    if (table.rows.named()) table.columns = table.rows;
    table.rows = table.columns;
  }

  [[noreturn]] void refuse_shape() const {
    source_.fail(frame_.rows.back().position.line,
                 "the matrix has {} columns but {} rows, and must be square", columns_, rows_);
  }

  const Sheet& sheet_;
  const Source& source_;
  const Axes& axes_;
  Frame frame_;
  std::int32_t rows_ = 0, columns_ = 0;
  Matrix values_;
};

}  // namespace

Table read_grid(const Sheet& sheet, const Axes& axes) { return Reader(sheet, axes).read(); }

}  // namespace tabusa::qap
