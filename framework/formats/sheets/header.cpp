#include "formats/sheets/header.hpp"

#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

std::size_t words_after_lead(const Row& row) {
  return row.count(is_word) - (is_word(row.lead()) ? 1 : 0);
}

bool is_row_of_words(const Row& row) {
  return words_after_lead(row) > 0 && row.count(is_word) > row.count(is_number);
}

// A title may hold a year, but not much more.
bool is_row_of_values(const Row& row) { return row.count(is_number) >= 2 && !is_row_of_words(row); }

// With an empty corner, numbers as names look just like a symmetric matrix whose diagonal is left
// empty. They are names if the file does not leave the rest of the diagonal empty.
bool has_numbers_as_names(const Sheet& sheet, std::span<const Row> rows, const Names& names) {
  const Row& top = rows.front();
  const auto below = rows.subspan(1);
  const auto diagonal = [&](const Row& row) { return row[top.first + *names.find(row.lead())]; };
  const auto is_full = [&](const Row& row) {
    return row.cells.size() == top.cells.size() &&
           std::none_of(row.cells.begin() + static_cast<std::ptrdiff_t>(row.first), row.cells.end(),
                        [](const std::string& cell) { return cell.empty(); });
  };
  if (std::ranges::all_of(below, is_full) ||
      std::ranges::all_of(below, [&](const Row& row) { return is_written_zero(diagonal(row)); })) {
    return true;
  }

  const auto cells = std::span(top.cells).subspan(top.first);
  const bool rises = cells.size() >= 3 && std::ranges::is_sorted(cells, {}, parse_digits) &&
                     parse_digits(cells.front());
  if (!rises || are_points_on_a_line(rows)) return false;
  constexpr std::string_view doubt =
      "the first row and column may hold names or values; write a word in the empty corner if they "
      "are names, or 0 if they are values";
  if (counts_up(cells)) sheet.source().fail(top.position.line, "{}", doubt);
  sheet.source().warn(top.position.line, "{}. They are read as values", doubt);
  return false;
}

// Whether the first of the rows names the others.
bool names_rows_below(const Sheet& sheet, std::span<const Row> rows) {
  const Row& top = rows.front();
  const auto below = rows.subspan(1);
  if (is_row_of_words(below.front())) return false;
  const bool has_empty_corner = top.first > below.front().first;
  const bool lacks_corner = top.cells.size() + 1 == below.front().cells.size() &&
                            top.cells.size() + 1 == below.back().cells.size();
  Names names;
  bool repeats = false;
  for (std::size_t column = top.first; column < top.cells.size(); ++column) {
    const std::int32_t count = names.size();
    repeats |= names.add(top[column]) != count;
  }
  Names leads;
  for (const Row& row : below) {
    if (row.first == below.front().first && names.find(row.lead())) leads.add(row.lead());
  }
  const bool most_match = 2 * leads.size() > std::ssize(below);
  if (top.count(is_word) > 0) return most_match && (top.width() > 1 || has_empty_corner);
  if (repeats || leads.size() < std::ssize(below)) return false;
  if (has_empty_corner) return has_numbers_as_names(sheet, rows, names);
  return lacks_corner && top.width() > 1;
}

}  // namespace

std::optional<std::size_t> find_matching_header(const Sheet& sheet) {
  const std::span<const Row> head = sheet.head();
  for (std::size_t i = 0; i + 1 < head.size(); ++i) {
    if (names_rows_below(sheet, head.subspan(i))) return i;
    if (is_row_of_values(head[i]) || (head[i].count(is_word) == 0 && head[i].first > 0)) break;
  }
  return std::nullopt;
}

std::optional<std::size_t> find_row_of_words(const Sheet& sheet) {
  const std::vector<Row>& head = sheet.head();
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < head.size() && !is_row_of_values(head[i]); ++i) {
    // Below a heading, a row with a name and a typing mistake is still a row of values.
    if (is_row_of_words(head[i])) {
      found = i;
    } else if (found && head[i].width() > 1 && sheet.separator() != ' ') {
      break;
    }
  }
  return found;
}

bool are_points_on_a_line(std::span<const Row> rows) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = row + 1; column < rows[row].cells.size(); ++column) {
      if (parse_whole(rows[row][column]) != static_cast<std::int64_t>(column - row)) return false;
    }
  }
  return true;
}

bool counts_up(std::span<const std::string> cells) {
  std::int64_t next = !cells.empty() && parse_whole(cells.front()) == 0 ? 0 : 1;
  for (const std::string& cell : cells) {
    if (parse_whole(cell) != next++) return false;
  }
  return cells.size() >= 2;
}

}  // namespace tabusa::formats
