#include "formats/sheets/annotations.hpp"

#include <utility>

#include "formats/sheets/lists.hpp"
#include "formats/sheets/ratings.hpp"
#include "formats/text/unicode.hpp"
#include "formats/writing.hpp"

namespace tabusa::formats {
namespace {

constexpr std::string_view remarks = "remarks|remark|notes|note|comments|comment|description";

bool is_cross(std::string_view cell) {
  const bool is_run = cell.find_first_not_of("xX/\\*#=.-") == std::string_view::npos;
  return !is_blank(cell) &&
         (is_run || is_one_of(cell, "\u00D7|\u2717|\u2715|\u2573|\u25A0|\u2022|na|n/a|n.a."));
}

// A word that cannot stand for a value.
bool is_text(std::string_view cell) { return is_word(cell) && !is_rating(cell) && !is_cross(cell); }

// Whether the first row has the names with which the others start.
bool names_rows(std::span<const Row> rows) {
  const Row& top = rows.front();
  if (top.width() < 2 || (is_cross(top.lead()) && top.count(is_word) == 1)) return false;
  Names names, leads;
  for (const std::string& cell : std::span(top.cells).subspan(top.first)) names.add(cell);
  for (const Row& row : rows.subspan(1)) {
    if (row.first == rows.back().first && names.find(row.lead())) leads.add(row.lead());
  }
  const bool is_bare = top.count(is_word) == 0 && top.first == rows.back().first;
  return !is_bare && std::cmp_equal(names.size(), top.width()) &&
         2 * leads.size() >= std::ssize(rows);
}

void append_cell(std::string& text, std::string_view cell, char separator) {
  const std::string field = quoted_if_needed(cell);
  const bool would_split =
      field.find(separator) != std::string::npos || (cell.empty() && separator == ' ');
  text += would_split && !field.starts_with('"') ? '"' + field + '"' : field;
  text += separator;
}

Sheet rewritten(const Sheet& sheet, std::string text, bool has_decimal_points) {
  Dialect dialect = sheet.source().dialect();
  dialect.separator = sheet.separator();
  dialect.has_decimal_points |= has_decimal_points;
  return Sheet(sheet.source().rewritten(std::move(text), dialect));
}

// The first column in which each row has a name of its own that the header, or another file, knows.
std::optional<std::size_t> column_of_names(const Row& header, std::span<const Row> rows,
                                           const Request& request) {
  Names headings;
  for (const std::string& cell : header.cells) headings.add(cell);
  for (std::size_t column = 0; column < rows.front().cells.size(); ++column) {
    const bool is_headed = !request.square() && is_one_of(header[column], "name|job|item|facility");
    Names found;
    for (const Row& row : rows) {
      const std::string_view cell = row[column];
      if (is_text(cell) && (is_headed || headings.find(cell) ||
                            (request.rows != nullptr && request.rows->find(cell)))) {
        found.add(cell);
      }
    }
    if (2 * found.size() > std::ssize(rows)) return column;
  }
  return std::nullopt;
}

// The rows' names need not stand on the left, and elsewhere they would pass for remarks.
std::optional<Sheet> with_names_first(const Sheet& sheet, const Request& request) {
  const std::span<const Row> head = sheet.head();
  const auto header = std::ranges::find_if(head, [](const Row& row) { return row.width() > 1; });
  if (head.end() - header < 3 || header->count(is_number) > 0) return std::nullopt;
  const std::span<const Row> body(header + 1, head.end());
  const std::size_t left = std::ranges::min(body, {}, &Row::first).first;
  const std::size_t names = column_of_names(*header, body, request).value_or(left);
  if (names <= left || sheet.separator() == ' ') return std::nullopt;

  std::string text(header->position.line - 1, '\n');
  std::size_t line = header->position.line;
  for (Rows rows = sheet.rows_from(header->position); rows.next();) {
    text.append(rows.line() - std::min(line, rows.line()), '\n');
    const std::size_t start = text.size();
    append_cell(text, rows[names], sheet.separator());
    for (std::size_t column = left; column < rows.cells().size(); ++column) {
      if (column != names) append_cell(text, rows[column], sheet.separator());
    }
    text.back() = '\n';
    line = rows.line() + std::count(text.begin() + start, text.end(), '\n');
  }
  sheet.source().inform(0, "column {} is read as the rows' names", names + 1);
  return rewritten(sheet, std::move(text), false);
}

class Cleaner {
 public:
  Cleaner(const Sheet& sheet, const Request& request)
      : sheet_(sheet), source_(sheet.source()), request_(request), body_(sheet.head()) {}

  std::optional<Sheet> clean() {
    find_header();
    if (body_.empty()) return std::nullopt;
    const bool has_words = std::ranges::any_of(body_, [&](const Row& row) {
      return std::any_of(row.cells.begin() + std::min(first_column_, row.cells.size()),
                         row.cells.end(), is_word);
    });
    const bool has_remarks = header_ != nullptr && is_one_of(header_->cells.back(), remarks);
    if (!has_words && !has_remarks && units_line_ == 0) return std::nullopt;

    survey();
    std::string text = rewrite();
    if (crosses_ > 0) source_.inform(0, "the crossed-out diagonal is read as 0");
    if (crosses_ == 0 && !ratings_ && units_line_ == 0 && std::ranges::count(dropped_, true) == 0) {
      return std::nullopt;
    }
    return rewritten(sheet_, std::move(text), ratings_.has_value());
  }

 private:
  void find_header() {
    const std::span<const Row> head = sheet_.head();
    const auto has_values = [](const Row& row) {
      const std::size_t texts = row.count(is_text) - (is_text(row.lead()) ? 1 : 0);
      const std::size_t others = row.count(is_number) + row.count(is_word) - row.count(is_text);
      return others > texts && row.width() > 1;
    };
    std::optional<std::size_t> top;
    bool has_labels = false;
    std::size_t start = 0;
    for (; start < head.size() && !has_labels; ++start) {
      const Row& row = head[start];
      has_labels = names_rows(head.subspan(start));
      if (!has_labels && has_values(row)) break;
      const std::array label{head.back().first};
      const bool is_units = top && head[*top].width() + 1 >= row.width() &&
                            (is_units_row(row, label) || is_units_row(row, {}));
      if (has_labels || (row.width() > 1 && !is_units)) top = start;
    }
    body_ = head.subspan(top ? *top + 1 : start);
    if (body_.empty()) return;
    const std::size_t left = std::ranges::min(body_, {}, &Row::first).first;
    const auto labels =
        std::ranges::count_if(body_, [&](const Row& row) { return is_text(row[left]); });
    has_labels |= 2 * labels > std::ssize(body_) || (top && head[*top].first > left);
    first_column_ = left + (has_labels ? 1 : 0);
    label_column_ = has_labels ? std::optional(left) : std::nullopt;
    if (!top) return;

    header_ = &head[*top];
    const std::array label{left};
    const auto rows = rows_under(sheet_, *top, std::span(label).first(has_labels ? 1 : 0));
    if (rows.size() < body_.size()) units_line_ = body_.front().position.line;
    body_ = rows;
    // Without a corner, each heading stands one column to the left of its values.
    const bool starts_with_name =
        std::ranges::any_of(body_, [&](const Row& row) { return row[left] == header_->lead(); });
    shift_ = has_labels && header_->first == left && starts_with_name ? 1 : 0;
  }

  std::string_view heading_of(std::size_t column) const {
    return header_ != nullptr ? (*header_)[column - shift_] : "";
  }

  // Finds the columns of remarks, and whether the others hold ratings.
  void survey() {
    struct Census {
      bool numbers = false, amounts = false, texts = false, ratings = false;
    };
    std::vector<Census> columns(header_ != nullptr ? header_->cells.size() + shift_ : 0);
    Names labels;
    for (Rows rows = sheet_.rows_from(body_.front().position); rows.next_filled();) {
      source_.stop_if_asked();
      if (label_column_) labels.add(rows[*label_column_]);
      columns.resize(std::max(columns.size(), rows.cells().size()));
      for (std::size_t column = first_column_; column < rows.cells().size(); ++column) {
        const std::string_view cell = rows[column];
        Census& census = columns[column];
        if (census.amounts || is_blank(cell)) continue;
        census.texts |= is_text(cell);
        census.ratings |= is_rating(cell) && !is_cross(cell);
        census.numbers |= !is_word(cell);
        census.amounts |= !is_word(cell) && !is_written_zero(cell);
      }
    }
    dropped_.resize(columns.size());
    bool has_ratings = false, has_amounts = false;
    for (std::size_t column = first_column_; column < columns.size(); ++column) {
      const Census& census = columns[column];
      const std::string_view heading = heading_of(column);
      const bool is_named =
          !heading.empty() && (labels.find(heading) ||
                               (request_.columns != nullptr && request_.columns->find(heading)));
      dropped_[column] = !is_named && (is_one_of(heading, remarks) ||
                                       (census.texts && !census.numbers && !census.ratings));
      if (dropped_[column]) {
        const std::string name = heading.empty() ? std::to_string(column + 1) : in_quotes(heading);
        if (label_column_ || is_one_of(heading, remarks)) {
          source_.inform(0, "the column {} holds remarks, and is left out", name);
        } else {
          source_.warn(0, "the column {} is left out; if it names the rows, put it first", name);
        }
      } else {
        has_ratings |= census.ratings;
        has_amounts |= census.amounts;
      }
    }
    if (has_ratings && !has_amounts && request_.meaning == TABUSA_READ_FLOWS) {
      ratings_.emplace(source_);
    }
  }

  // `row` and `place` count the rows and the columns of values.
  bool is_diagonal(const Rows& rows, std::size_t column, std::size_t row, std::size_t place) const {
    if (!request_.square()) return false;
    const bool is_named = label_column_ && header_ != nullptr &&
                          std::ranges::count(header_->cells, rows[*label_column_]) > 0;
    return is_named ? heading_of(column) == rows[*label_column_] : row == place;
  }

  std::string rewrite() {
    std::string text;
    std::size_t line = 1, row = 0;
    for (Rows rows = sheet_.rows(); rows.next();) {
      if (rows.line() == units_line_) continue;
      text.append(rows.line() - std::min(line, rows.line()), '\n');
      const std::size_t start = text.size();
      const bool is_header = header_ != nullptr && rows.line() == header_->position.line;
      const bool is_body = rows.line() >= body_.front().position.line;
      bool is_filled = false;
      for (std::size_t column = 0, place = 0; column < rows.cells().size(); ++column) {
        const std::size_t under = column + (is_header ? shift_ : 0);
        if ((is_header || is_body) && under < dropped_.size() && dropped_[under]) continue;
        const std::string_view cell = rows[column];
        is_filled |= !cell.empty();
        const bool is_value = is_body && column >= first_column_;
        if (is_value && !parse_digits(cell) && is_cross(cell) &&
            is_diagonal(rows, column, row, place)) {
          append_cell(text, "0", sheet_.separator());
          ++crosses_;
        } else if (is_value && ratings_ && is_rating(cell)) {
          append_cell(text, fmt::format("{}", (*ratings_)[cell]), sheet_.separator());
        } else {
          append_cell(text, cell, sheet_.separator());
        }
        place += is_value ? 1 : 0;
      }
      if (text.size() > start) text.pop_back();
      line = rows.line() + std::count(text.begin() + start, text.end(), '\n');
      row += is_body && is_filled ? 1 : 0;
    }
    return text + '\n';
  }

  const Sheet& sheet_;
  const Source& source_;
  const Request& request_;
  const Row* header_ = nullptr;
  // The rows of values in the sheet's head.
  std::span<const Row> body_;
  std::optional<std::size_t> label_column_;
  std::size_t first_column_ = 0, shift_ = 0;
  // 0 if there is no row of units.
  std::size_t units_line_ = 0;
  std::vector<bool> dropped_;
  std::optional<Ratings> ratings_;
  std::size_t crosses_ = 0;
};

}  // namespace

std::optional<Sheet> without_annotations(const Sheet& sheet, const Request& request) {
  std::optional<Sheet> turned = with_names_first(sheet, request);
  std::optional<Sheet> clean = Cleaner(turned ? *turned : sheet, request).clean();
  return clean ? std::move(clean) : std::move(turned);
}

}  // namespace tabusa::formats
