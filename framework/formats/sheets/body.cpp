#include "formats/sheets/body.hpp"

#include <utility>

#include "formats/sheets/header.hpp"
#include "formats/sheets/numbered_header.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

class Peeler {
 public:
  Peeler(const Sheet& sheet, Outline outline, const Request& request)
      : sheet_(sheet), request_(request), all_(outline), body_{outline} {}

  Body peel() {
    std::optional<std::size_t> index;
    if (request_.square()) index = find_numbered_header(sheet_, all_, true);
    if (!index) index = find_matching_header(sheet_);
    if (index) {
      take_header(sheet_.head()[*index]);
      body_.header_names_rows = true;
      drop_notes();
      return body_;
    }
    const std::optional<std::size_t> words = find_row_of_words(sheet_);
    if (words) body_.rows = below(all_, sheet_.head()[*words].position);
    drop_notes();
    if (words && is_header(sheet_.head()[*words])) {
      take_header(sheet_.head()[*words]);
      return body_;
    }
    Outline rows = from_first_filled(body_.rows);
    for (; !rows.empty() && is_title(rows); rows = from_first_filled(body_.rows)) {
      body_.rows = rows.subspan(1);
    }
    if (is_size(rows)) {
      body_.size = sheet_.row_at(rows.front().position);
      body_.rows = rows.subspan(1);
    }
    take_header_of_numbers();
    return body_;
  }

 private:
  bool spaced() const { return sheet_.separator() == ' '; }

  void take_header(const Row& row) {
    body_.header = row;
    body_.rows = below(body_.rows, row.position);
    // Any other number above it may be part of a title.
    const auto& head = sheet_.head();
    for (std::size_t i = 0; i + 1 < head.size(); ++i) {
      const auto size = head[i].width() == 1 ? parse_digits(head[i].lead()) : std::nullopt;
      if (head[i + 1].position.line == row.position.line && size && *size < 1900)
        body_.size = head[i];
    }
  }

  bool is_header(const Row& words) const {
    const Block block(body_.rows);
    if (block.filled_rows == 0) return !spaced() && !body_.rows.empty();
    if (is_size(from_first_filled(body_.rows))) return false;
    if (lists_locations(words)) return true;
    const bool has_labels = starts_with_words(body_.rows);
    const bool covers = words.cells.size() + (has_labels ? 1 : 0) >= block.end;
    if (!spaced() && covers) return true;
    // With spaces, a title's words are cells too, so they must be just as many as the columns.
    const bool fits = spaced() && covers && words.cells.size() <= block.end;
    if (fits && !(has_labels && request_.square())) return true;
    if (fits || (!spaced() && words.width() > 2)) {
      sheet_.source().warn(words.position.line,
                           "this row is read as a title, as it does not match the {} below",
                           fits ? "names" : "number of columns");
    }
    return false;
  }

  bool lists_locations(const Row& row) const {
    if (request_.square()) return false;
    Names found;
    for (const std::string& cell : row.cells) {
      if (request_.columns->find(cell)) found.add(cell);
    }
    return found.size() == request_.columns->size();
  }

  // A title looks like a named row without values, but leaves a row too many.
  bool is_title(Outline rows) const {
    const RowOutline& row = rows.front();
    if (!is_word(row.lead) || row.filled > 2) return false;
    const Outline rest = from_first_filled(rows.subspan(1));
    if (rest.empty()) return row.cells == 1;
    if (!starts_with_words(rest) || is_size(rest)) return true;
    if (row.filled > 1 && !spaced()) return false;
    if (!request_.square())
      return row.filled == 1 && std::ssize(rest) >= request_.rows->size() &&
             !request_.rows->find(row.lead);
    const Block block(rest);
    if (block.filled_rows + 1 < block.width()) return false;
    if (looks_whole(sheet_, rest, true)) return true;
    const bool has_room =
        row.cells == block.cells && block.cells >= block.first + block.filled_rows + 2;
    const bool starts_triangle = rest.front().cells == row.cells + 1 &&
                                 rest.back().cells == block.cells &&
                                 block.cells == row.cells + block.filled_rows;
    return !has_room && !starts_triangle;
  }

  // A row of one number may also start a triangle, or a matrix with empty cells.
  bool is_size(Outline rows) const {
    if (rows.size() < 2 || rows.front().filled > 2) return false;
    const Outline rest = rows.subspan(1);
    const Block block(rest);
    const Row row = sheet_.row_at(rows.front().position);
    const auto height = parse_digits(row.lead()), width = parse_digits(row.cells.back());
    if (!height || !width || *height == 0 || row.width() > 2 || row.first > block.first)
      return false;
    const auto has_rows = [&](std::int64_t count) {
      return std::cmp_equal(block.filled_rows, count) || std::ssize(rest) == count;
    };
    if (!request_.square()) {
      const std::int32_t facilities = request_.rows->size(), locations = request_.columns->size();
      return has_rows(facilities) && (*height == facilities || *height == locations) &&
             (row.width() == 1 || *width == locations);
    }
    if (*width != *height) return false;
    const bool has_labels = starts_with_words(rest);
    const std::size_t columns = block.width() - (has_labels ? 1 : 0);
    if (has_rows(*height) && std::cmp_less_equal(columns, *height)) {
      const bool is_a_row = rows.front().cells == rows.size() && block.cells == rows.size();
      return !is_a_row || has_labels || looks_whole(sheet_, rest, false);
    }
    // The size is wrong, or the rows are wrapped. No triangle starts like this.
    if (row.width() > 1 || block.filled_rows == 0) return false;
    const bool is_no_triangle =
        from_first_filled(rest).front().filled > 2 || (block.solid && block.filled_rows > 1);
    return rows.front().cells == 1 ? is_no_triangle
                                   : block.solid && columns > 1 && columns == block.filled_rows;
  }

  void take_header_of_numbers() {
    const Outline rows = from_first_filled(body_.rows);
    if (Block(rows).filled_rows < 2) return;
    const Outline rest = rows.subspan(1);
    const Block block(rest);
    const Row top = sheet_.row_at(rows.front().position);
    const bool lacks_label = starts_with_words(rest) && top.first > block.first;
    const bool is_surplus =
        request_.square()
            ? !body_.size && block.filled_rows == top.width() && top.cells.size() >= block.end &&
                  counts_up(top.cells)
            : std::cmp_equal(block.filled_rows, request_.rows->size()) && lists_locations(top);
    if (!lacks_label && !is_surplus) return;
    if (!lacks_label)
      sheet_.source().inform(top.position.line, "this row is read as the columns' names");
    take_header(top);
  }

  // A note is a lone text that the matrix has no column for.
  void drop_notes() {
    if (!request_.square()) return;
    Names columns;
    if (body_.header) {
      for (const std::string& cell : body_.header->cells) columns.add(cell);
    }
    for (Outline rest = body_.rows; rest.size() > 1;) {
      const RowOutline& last = rest.back();
      rest = rest.first(rest.size() - 1);
      if (last.filled == 0) continue;
      const Block block(rest);
      if (last.filled > 1 || !is_word(last.lead) || columns.find(last.lead) ||
          block.filled_rows == 0)
        return;
      const bool has_labels = body_.header || starts_with_words(rest);
      const bool is_complete = block.filled_rows + (has_labels ? 1 : 0) >= block.width() &&
                               (body_.header || looks_whole(sheet_, rest, has_labels));
      if (!is_complete) return;
      sheet_.source().inform(last.position.line, "the note {} below the matrix is left out",
                             in_quotes(last.lead));
      body_.rows = rest;
    }
  }

  const Sheet& sheet_;
  const Request& request_;
  Outline all_;
  Body body_;
};

}  // namespace

Body find_body(const Sheet& sheet, Outline outline, const Request& request) {
  return Peeler(sheet, outline, request).peel();
}

}  // namespace tabusa::formats
