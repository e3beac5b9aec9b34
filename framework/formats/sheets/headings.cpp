#include "formats/sheets/headings.hpp"

#include <algorithm>
#include <array>

#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

constexpr std::size_t widest_list = 40;

// The whole heading, its first word and its last.
std::array<std::string, 3> parts_of(std::string_view cell) {
  constexpr std::string_view breaks = " _-.:#([{)]}";
  const std::string whole = case_folded(cell.substr(0, 80));
  const std::size_t start = whole.find_first_not_of(breaks);
  if (start == std::string::npos) return {whole, "", ""};
  const std::string inner = whole.substr(start, whole.find_last_not_of(breaks) + 1 - start);
  // Another separator's cells, run together, are no heading.
  if (inner.find_first_of(",;|") != std::string::npos) return {whole, "", ""};
  return {whole, inner.substr(0, inner.find_first_of(breaks)),
          inner.substr(inner.find_last_of(breaks) + 1)};
}

}  // namespace

std::optional<std::size_t> find_heading(const Row& row, std::string_view words) {
  if (row.cells.size() > widest_list) return std::nullopt;
  std::vector<std::array<std::string, 3>> parts;
  parts.reserve(row.cells.size());
  for (const std::string& cell : row.cells) parts.push_back(parts_of(cell));
  for (std::size_t part = 0; part < 3; ++part) {
    for (std::string_view rest = words; !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find('|'));
      for (std::size_t column = 0; column < parts.size(); ++column) {
        if (parts[column][part] == word) return column;
      }
      rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    }
  }
  return std::nullopt;
}

bool has_known_headings(const Row& row) {
  const auto has_both = [&](std::string_view one, std::string_view other) {
    const auto first = std::ranges::find_if(row.cells, [&](auto& c) { return is_one_of(c, one); });
    return first != row.cells.end() &&
           std::ranges::any_of(row.cells, [&](auto& c) { return is_one_of(c, other); });
  };
  return row.cells.size() <= widest_list &&
         (has_both(headings::from, headings::to) || has_both("x", "y") ||
          has_both(headings::latitude, headings::longitude) ||
          has_both(headings::facility, headings::location));
}

bool may_head_list(const Sheet& sheet, std::size_t index) {
  const std::vector<Row>& head = sheet.head();
  const Row& row = head[index];
  if (row.count(is_word) < 2 || row.count(is_number) > 0) return false;
  if (index + 1 == head.size()) return true;
  const Row& below = head[index + 1];
  // With spaces, a title has cells too.
  if (sheet.separator() == ' ' &&
      (below.width() != row.width() || (below.count(is_number) == 0 && !has_known_headings(row)))) {
    return false;
  }
  const auto is_column = [&](const Row& other) {
    const std::string label = case_folded(other.lead());
    return std::ranges::any_of(row.cells, [&](auto& cell) { return case_folded(cell) == label; });
  };
  return row.cells.size() <= widest_list && !(is_column(below) && is_column(head.back()));
}

}  // namespace tabusa::formats
