#include "formats/sheets/numbered_header.hpp"

#include <utility>

#include "formats/sheets/header.hpp"
#include "formats/sheets/headings.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

// Fewer than these often count up by chance, as in the rows 0 1 2, 1 0 3 and 2 3 0.
constexpr std::size_t least_convincing = 5;

// What starts each row in this column, down to any totals or notes.
std::vector<std::string> numbers_down(Outline rows, std::size_t column) {
  std::vector<std::string> leads;
  for (const RowOutline& row : filled_rows(rows)) {
    if (is_word(row.lead) && (row.filled == 1 || is_one_of(row.lead, headings::total))) break;
    leads.push_back(row.first == column ? row.lead : "");
  }
  return leads;
}

// `rows` start with the one that counts, whose corner is in this column.
bool are_headings(const Source& source, std::span<const Row> rows, std::size_t column,
                  std::size_t count, bool numbered_alike) {
  const std::string_view corner = rows[0][column], diagonal = rows[1][column + 1];
  const std::size_t line = rows[0].position.line;
  if (is_word(corner) || corner.empty()) {
    // Headings that are the same both ways are found by their names.
    if (numbered_alike) return false;
    if (is_word(corner) || !diagonal.empty()) return true;
  }
  // A matrix of values would have in its corner what it has on the rest of its diagonal.
  const bool is_like_diagonal =
      corner == diagonal || (parse_whole(corner) && parse_whole(corner) == parse_whole(diagonal));
  if (is_blank(corner) && !is_like_diagonal) {
    source.inform(line, "the first row and column are read as headings");
    return true;
  }
  const auto number = parse_whole(corner);
  const bool is_size = number && std::cmp_equal(*number, count);
  if (!is_blank(corner) && number != 0 && !is_size) return false;
  if (is_like_diagonal && column == 0 && are_points_on_a_line(rows)) return false;
  if (count >= least_convincing || (!is_like_diagonal && is_written_zero(diagonal))) {
    source.warn(line,
                "the first row and column count up, so they are read as headings; if they are "
                "values, write the matrix's size on a line above it");
    return true;
  }
  source.warn(line,
              "the first row and column count up, but are read as values; if they are headings, "
              "write a word in the corner");
  return false;
}

}  // namespace

std::optional<std::size_t> find_numbered_header(const Sheet& sheet, Outline outline, bool square) {
  const std::span<const Row> head = sheet.head();
  std::size_t index = 0;
  while (index < head.size() && head[index].count(is_number) < 2) ++index;
  if (index + 2 >= head.size()) return std::nullopt;
  const Row& top = head[index];
  const std::size_t column = head[index + 1].first;
  if (top.first < column || top.first > column + 1) return std::nullopt;

  auto across = std::span(top.cells).subspan(column + 1);
  if (!across.empty() && is_one_of(across.back(), headings::total)) {
    across = across.first(across.size() - 1);
  }
  if (!counts_up(across)) return std::nullopt;
  const std::vector<std::string> down = numbers_down(below(outline, top.position), column);
  if (!counts_up(down) || (square && down.size() != across.size())) return std::nullopt;
  if (index > 0) {
    // A size or names above it say that the row holds values.
    const Row& above = head[index - 1];
    const auto size = parse_digits(above.lead());
    if (size ? std::cmp_equal(*size, down.size() + 1) : above.width() == top.width()) {
      return std::nullopt;
    }
  }
  const bool numbered_alike = square && down.front() == across.front();
  if (!are_headings(sheet.source(), head.subspan(index), column, down.size(), numbered_alike)) {
    return std::nullopt;
  }
  return index;
}

}  // namespace tabusa::formats
