#pragma once

#include <string>
#include <vector>

#include "formats/sheets/rows.hpp"
#include "formats/source.hpp"
#include "formats/text/numbers.hpp"

namespace tabusa::formats {

// A copy of one row that is not empty, without the empty cells at its end.
struct Row {
  Position position;
  std::vector<std::string> cells;
  // The column of its first cell that is not empty.
  std::size_t first = 0;

  static Row from(const Rows& rows);
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
  const std::string& lead() const { return cells[first]; }
  std::size_t width() const { return cells.size() - first; }
  std::size_t count(bool (*test)(std::string_view)) const;
};

// A file of rows and cells, whatever separates them.
class Sheet {
 public:
  // In a sheet of names, a comma is never part of a number.
  enum class Content { numbers, names };

  explicit Sheet(Source source, Content content = Content::numbers);

  // For a trial: it logs nothing.
  Sheet quiet() const;

  const Source& source() const { return source_; }
  char separator() const { return separator_; }
  Rows rows() const { return rows_from(start_); }
  Rows rows_from(Position position) const { return {source_.text(), separator_, position}; }
  Row row_at(Position position) const;
  // The first few rows that are not empty: enough to tell what the sheet holds.
  const std::vector<Row>& head() const { return head_; }

  // The number in a cell of the current row; NaN if it is blank. Fails if it is anything else.
  double value(NumberReader& numbers, const Rows& rows, std::size_t column) const {
    return value(numbers, rows[column], rows.line(), column);
  }
  double value(NumberReader& numbers, std::string_view cell, std::size_t line,
               std::size_t column) const {
    const std::optional<double> number = cell.empty() ? std::nullopt : numbers.read(cell, line);
    return number ? *number : blank_value(cell, line, column);
  }

  // For a sheet in which no number was found. It names a cell that looks like one, if there is any.
  [[noreturn]] void fail_without_numbers() const;

  // Fails unless the current row has `least` cells or more, and nothing beyond the first `most`.
  void require_columns(const Rows& rows, std::size_t least, std::size_t most) const;

 private:
  double blank_value(std::string_view cell, std::size_t line, std::size_t column) const;

  Source source_;
  Position start_;
  char separator_ = ',';
  std::vector<Row> head_;
};

}  // namespace tabusa::formats
