#include "formats/sheets/sheet.hpp"

#include <algorithm>
#include <cmath>

#include "formats/sheets/headings.hpp"
#include "formats/sheets/nested_lists.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

constexpr std::size_t head_length = 32;

std::vector<Row> first_rows(std::string_view text, char separator, Position start,
                            std::vector<bool>* split = nullptr) {
  std::vector<Row> head;
  for (Rows rows(text, separator, start); head.size() < head_length && rows.next_filled();) {
    head.push_back(Row::from(rows));
    if (split != nullptr) split->push_back(rows.cells().size() > 1);
  }
  return head;
}

// How well a separator does on a sheet's first rows.
struct Trial {
  // Whether it splits most of those that are sure to be below any title.
  bool splits = false;
  bool splits_any = false, finds_headings = false;
  // The digits that end up in numbers, and whether commas are left in most rows outside them.
  std::size_t digits = 0;
  bool leaves_commas = false;

  auto merit() const {
    return std::tuple(finds_headings, splits, splits_any, splits_any ? digits : 0);
  }
};

Trial try_separator(std::string_view text, char separator, Position start) {
  std::vector<bool> split;
  const std::vector<Row> head = first_rows(text, separator, start, &split);
  Trial trial;
  std::size_t split_rows = 0, rows_with_commas = 0;
  for (std::size_t i = 0; i < head.size(); ++i) {
    trial.splits_any |= split[i];
    trial.finds_headings |= separator != ' ' && has_known_headings(head[i]);
    if (i < head.size() / 2) continue;
    split_rows += split[i] ? 1 : 0;
    bool has_comma = false;
    for (const std::string& cell : head[i].cells) {
      if (is_number(cell)) {
        trial.digits += std::ranges::count_if(cell, [](char c) { return c >= '0' && c <= '9'; });
      } else if (cell.find(' ') == std::string::npos) {
        has_comma |= cell.find(',') != std::string::npos;
      }
    }
    rows_with_commas += has_comma ? 1 : 0;
  }
  const std::size_t judged = head.size() - head.size() / 2;
  trial.splits = split_rows > 0 && 2 * split_rows >= judged;
  trial.leaves_commas = 2 * rows_with_commas >= judged;
  return trial;
}

char find_separator(std::string_view text, Position start, Sheet::Content content) {
  // One endless line must not be read five times over.
  text = text.substr(0, 1 << 20);
  char best = ',';
  Trial best_trial;
  for (const char separator : {'\t', ';', '|', ','}) {
    if (text.find(separator) == std::string_view::npos) continue;
    const Trial trial = try_separator(text, separator, start);
    if (trial.merit() > best_trial.merit())
      std::tie(best, best_trial) = std::pair(separator, trial);
  }
  // Names have spaces in them, so spaces separate only where nothing else does, or where all that
  // does is the commas of numbers.
  const bool settled = best != ',' || content == Sheet::Content::names;
  if (best_trial.finds_headings || (best_trial.splits && settled)) return best;
  const Trial spaces = try_separator(text, ' ', start);
  return spaces.merit() > best_trial.merit() && !spaces.leaves_commas ? ' ' : best;
}

// Excel's way to name the separator: a first line such as sep=;
std::optional<char> declared_separator(std::string_view first_line) {
  if (first_line.starts_with('"')) first_line.remove_prefix(1);
  if (first_line.size() < 5 || case_folded(first_line.substr(0, 4)) != "sep=") return std::nullopt;
  return first_line[4];
}

}  // namespace

Row Row::from(const Rows& rows) {
  Row row{rows.position(), {rows.cells().begin(), rows.cells().end()}};
  while (row.cells.back().empty()) row.cells.pop_back();
  while (row.cells[row.first].empty()) ++row.first;
  return row;
}

std::size_t Row::count(bool (*test)(std::string_view)) const {
  return std::ranges::count_if(cells, test);
}

Sheet::Sheet(Source source, Content content) : source_(std::move(source)) {
  if (source_.text().starts_with("PK\3\4") ||
      source_.text().substr(0, 1024).find('\0') != std::string_view::npos) {
    source_.fail(0, "this is neither text nor an .xlsx workbook; save it as .xlsx or CSV");
  }
  if (source_.dialect().separator == 0 && is_nested_list(source_.text())) {
    source_ = source_.rewritten(nested_list_as_csv(source_), rows_of_cells);
  }
  const std::string_view text = source_.text(), first_line = text.substr(0, text.find('\n'));
  if (source_.dialect().separator != 0) {
    separator_ = source_.dialect().separator;
  } else if (const auto declared = declared_separator(first_line)) {
    separator_ = *declared;
    start_ = {first_line.size() + 1, 2};
  } else {
    separator_ = find_separator(text, start_, content);
  }
  head_ = first_rows(text, separator_, start_);
}

Sheet Sheet::quiet() const {
  Sheet sheet = *this;
  sheet.source_ = source_.quiet();
  return sheet;
}

Row Sheet::row_at(Position position) const {
  Rows rows = rows_from(position);
  rows.next_filled();
  return Row::from(rows);
}

void Sheet::fail_without_numbers() const {
  for (const Row& row : head_) {
    for (const std::string& cell : row.cells) {
      if (!is_word(cell) || cell[0] < '0' || cell[0] > '9') continue;
      source_.fail(
          row.position.line,
          "the file holds no numbers, but only text such as {}; keep units out of the cells",
          in_quotes(cell));
    }
  }
  source_.fail(0, "the file holds no numbers");
}

void Sheet::require_columns(const Rows& rows, std::size_t least, std::size_t most) const {
  if (rows.cells().size() < least) {
    source_.fail(rows.line(), "the row that starts with {} has {} of {} cells", in_quotes(rows[0]),
                 rows.cells().size(), least);
  }
  for (std::size_t column = most; column < rows.cells().size(); ++column) {
    if (rows[column].empty()) continue;
    source_.fail(rows.line(),
                 "{} is in column {}, but the table ends at column {}; a name or number with {} in "
                 "it needs quotes",
                 in_quotes(rows[column]), column + 1, most,
                 separator_ == ' '   ? "a space"
                 : separator_ == ',' ? "a comma"
                                     : "the separator");
  }
}

double Sheet::blank_value(std::string_view cell, std::size_t line, std::size_t column) const {
  if (!is_blank(cell))
    source_.fail(line, "the cell in column {} {}", column + 1, why_no_number(cell));
  return std::nan("");
}

}  // namespace tabusa::formats
