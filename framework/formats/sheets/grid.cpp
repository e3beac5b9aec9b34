#include "formats/sheets/grid.hpp"

#include "formats/sheets/frame.hpp"
#include "formats/sheets/header.hpp"
#include "formats/sheets/headings.hpp"
#include "formats/sheets/open_frame.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

// Where the values of a row belong if it has fewer cells than there are columns.
enum class Alignment { left, right };

// Whether they only count: 1, 2, 3 or 0, 1, 2, or V1, V2, V3 as R calls columns without names.
bool only_count(const Names& names) {
  std::vector<std::string> numbers = names.texts();
  for (std::string& name : numbers) {
    if (name.starts_with('V') || name.starts_with('X')) name.erase(0, 1);
  }
  return counts_up(numbers);
}

// R turns "Goods in" into "Goods.in" and "1st" into "X1st" where they head columns.
std::string as_r_writes(std::string name) {
  const auto is_letter = [](unsigned char c) { return c >= 0x80 || std::isalpha(c) != 0; };
  if (!is_letter(name.front())) name.insert(0, "X");
  std::ranges::replace_if(
      name, [&](char c) { return !is_letter(c) && c != '_' && (c < '0' || c > '9'); }, '.');
  return name;
}

class GridReader {
 public:
  GridReader(const Sheet& sheet, const Request& request)
      : sheet_(sheet),
        source_(sheet.source()),
        request_(request),
        frame_(request.open() ? find_open_frame(sheet, request) : find_frame(sheet, request)) {}

  Matrix read() {
    rows_ = static_cast<std::int32_t>(frame_.wrapped ? rows_when_wrapped() : frame_.rows.size());
    columns_ = static_cast<std::int32_t>(frame_.columns);
    // One more either way may be totals.
    check_size(source_, rows_ - 1, columns_ - 1, request_);
    const Alignment alignment = frame_.wrapped ? Alignment::left : check_lengths();
    if (request_.square() && std::abs(rows_ - columns_) > 1) refuse_shape();

    values_ = Matrix::blank(Names::numbered(rows_), Names::numbered(columns_));
    NumberReader numbers(source_, sheet_.separator(), request_.takes_infinity());
    numbers.read_all(
        [&] { frame_.wrapped ? read_wrapped(numbers) : read_rows(numbers, alignment); });
    drop_totals();
    check_size(source_, rows_, columns_, request_);

    Names rows = row_names(), columns = column_names();
    std::vector<std::int32_t> order = first_indices(columns_);
    if (request_.square()) match_columns(rows, columns, order);
    rows.note_lookalikes(source_);
    columns.note_lookalikes(source_);
    rearrange(values_, std::move(rows), first_indices(rows_), std::move(columns), order);
    values_.corner = tidied(frame_.corner);
    return std::move(values_);
  }

 private:
  std::size_t rows_when_wrapped() const {
    return request_.square() ? frame_.columns : request_.rows->size();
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
    return request_.square() && rows_ == columns_ && (fits(1) || fits(0));
  }

  // Whether each row starts with its zero on the diagonal, and so is shorter than the one before.
  bool is_upper_triangle() const {
    std::size_t length = frame_.columns;
    return request_.square() && rows_ == columns_ &&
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
      const bool fits = outline.end <= frame_.first_column + frame_.columns;
      cells.next(fits ? std::max<std::size_t>(frame_.first_column, 1) : SIZE_MAX);
      sheet_.require_columns(cells, 0, frame_.first_column + frame_.columns);
      if (outline.end <= frame_.first_column) continue;
      const auto count = static_cast<std::int32_t>(outline.end - frame_.first_column);
      double* value = &values_(row, alignment == Alignment::right ? columns_ - count : 0);
      std::size_t column = frame_.first_column;
      for (; column < std::min(outline.end, cells.cells().size()); ++column) {
        *value++ = sheet_.value(numbers, cells, column);
      }
      read_plain_cells(numbers, cells, column, std::span(value, outline.end - column));
    }
  }

  // Nearly all of a large file's cells pass through here, so whole numbers are read on the way.
  void read_plain_cells(NumberReader& numbers, const Rows& cells, std::size_t column,
                        std::span<double> values) const {
    const char separator = sheet_.separator();
    const char* place = cells.rest().data();
    const char* const end = place + cells.rest().size();
    for (double& value : values) {
      const char* const start = ++place;
      std::uint64_t whole = 0;
      for (; place < end && static_cast<unsigned char>(*place - '0') < 10; ++place) {
        whole = 10 * whole + (*place - '0');
      }
      if ((place == end || *place == separator) && place > start && place - start <= 15) {
        value = static_cast<double>(static_cast<std::int64_t>(whole));
      } else {
        while (place < end && *place != separator) ++place;
        value = sheet_.value(numbers, {start, place}, cells.line(), column);
      }
      ++column;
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
      if (!is_one_of(name, headings::total)) return;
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

  // Finds the row of each column, and leaves both with the same names.
  void match_columns(Names& rows, Names& columns, std::vector<std::int32_t>& order) const {
    if (rows.named() && columns.named() && !match_in_order(rows, columns)) {
      std::vector<bool> taken(columns_);
      for (std::int32_t row = 0; row < rows_; ++row) {
        const std::size_t line = frame_.rows[row].position.line;
        auto column = columns.find(rows[row], source_, line);
        if (!column && !rows[row].empty()) column = columns.find(as_r_writes(rows[row]));
        if (!column || taken[*column]) {
          source_.fail(line, "the row {} has no column of that name; {}", rows.mention(row),
                       columns.overview());
        }
        order[*column] = row;
        taken[*column] = true;
      }
      for (std::int32_t column = 0; column < columns_; ++column) {
        if (taken[column]) continue;
        source_.fail(frame_.header_line, "the column {} has no row of that name",
                     columns.mention(column));
      }
    }
    if (rows_ != columns_) refuse_shape();
    if (rows.named()) columns = rows;
    rows = columns;
  }

  // Rows or columns that are only counted, as R and pandas write them, go with the others in order.
  bool match_in_order(Names& rows, const Names& columns) const {
    const bool rows_count = only_count(rows), columns_count = only_count(columns);
    if (rows_ != columns_ || !(rows_count || columns_count)) return false;
    std::int32_t shared = 0;
    for (const std::string& name : rows.texts()) shared += columns.find(name) ? 1 : 0;
    if (shared == rows_ || (shared > 0 && rows_count != columns_count)) return false;
    source_.inform(
        frame_.header_line,
        "the rows and the columns have different headings, so they are matched in order");
    if (!columns_count) rows = columns;
    return true;
  }

  [[noreturn]] void refuse_shape() const {
    source_.fail(frame_.rows.back().position.line,
                 "the matrix has {} columns but {} rows, and must be square", columns_, rows_);
  }

  const Sheet& sheet_;
  const Source& source_;
  const Request& request_;
  Frame frame_;
  std::int32_t rows_ = 0, columns_ = 0;
  Matrix values_;
};

}  // namespace

Matrix read_grid(const Sheet& sheet, const Request& request) {
  return GridReader(sheet, request).read();
}

}  // namespace tabusa::formats
