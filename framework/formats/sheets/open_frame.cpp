#include "formats/sheets/open_frame.hpp"

#include <utility>

#include "formats/sheets/header.hpp"
#include "formats/sheets/numbered_header.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

constexpr std::string_view label_headings =
    "name|id|no|no.|nr|nr.|#|number|index|label|job|jobs|order|task|item|machine|product|part";

class OpenFramer {
 public:
  OpenFramer(const Sheet& sheet, const Request& request)
      : sheet_(sheet), source_(sheet.source()), outline_(outline_of(sheet, request.largest)) {}

  Frame frame() {
    std::optional<std::size_t> top = find_numbered_header(sheet_, outline_, false);
    frame_.has_labels = top.has_value();
    if (!top) top = find_row_of_words(sheet_);
    frame_.rows = filled_rows(top ? below(outline_, sheet_.head()[*top].position) : outline_);
    drop_lone_texts();
    if (frame_.rows.empty()) sheet_.fail_without_numbers();
    std::optional<Row> header;
    if (top && heads_columns(sheet_.head()[*top])) header = sheet_.head()[*top];
    if (!header) header = take_first_row();

    const Block block(frame_.rows);
    frame_.has_labels = frame_.has_labels || has_labels(header, block);
    frame_.first_column = block.first + (frame_.has_labels ? 1 : 0);
    frame_.columns = block.end - frame_.first_column;
    for (const RowOutline& row : frame_.rows) {
      if (frame_.has_labels && row.first > block.first) {
        source_.fail(row.position.line, "the row has no name");
      }
    }
    if (header) take_names(*header, block);
    if (frame_.columns == 0) sheet_.fail_without_numbers();
    return std::move(frame_);
  }

 private:
  // Titles above the rows, and notes below them.
  void drop_lone_texts() {
    std::vector<RowOutline>& rows = frame_.rows;
    const auto has_values = [](const RowOutline& row) {
      return row.filled > 1 || !is_word(row.lead);
    };
    const auto drop = [&](auto first, auto end) {
      if (first == end) return;
      source_.inform(first->position.line, "{} has no values, and is left out",
                     in_quotes(first->lead));
      rows.erase(first, end);
    };
    drop(rows.begin(), std::ranges::find_if(rows, has_values));
    drop(std::find_if(rows.rbegin(), rows.rend(), has_values).base(), rows.end());
  }

  bool heads_columns(const Row& words) const {
    const Block block(frame_.rows);
    if (sheet_.separator() == ' ' && words.cells.size() > block.end) return false;
    return words.cells.size() + (starts_with_words(frame_.rows) ? 1 : 0) >= block.end;
  }

  // A first row of numbers is a header if its corner is empty above names. It may also be the size.
  std::optional<Row> take_first_row() {
    const Row top = sheet_.row_at(frame_.rows.front().position);
    const Outline rest = Outline(frame_.rows).subspan(1);
    if (rest.empty()) return std::nullopt;
    const Block block(rest);
    const bool has_words = starts_with_words(rest);
    const bool is_header =
        has_words && (top.first > block.first || is_one_of(top.lead(), label_headings));
    const auto one = parse_digits(top.lead()), other = parse_digits(top.cells.back());
    const std::int64_t rows = std::ssize(rest),
                       columns = static_cast<std::int64_t>(block.width()) - (has_words ? 1 : 0);
    const bool is_size = top.width() == 2 &&
                         ((one == rows && other == columns) || (one == columns && other == rows));
    if (is_size && block.width() == 2) {
      source_.warn(top.position.line, "this row is read as the matrix's size, and not as values");
    }
    if (is_header || is_size) frame_.rows.erase(frame_.rows.begin());
    return is_header ? std::optional(top) : std::nullopt;
  }

  bool has_labels(const std::optional<Row>& header, const Block& block) const {
    const auto words = std::ranges::count_if(frame_.rows, is_word, &RowOutline::lead);
    if (2 * words > std::ssize(frame_.rows)) return true;
    if (block.width() < 2) return false;
    if (header && (header->first > block.first || header->cells.size() < block.end ||
                   is_one_of(header->lead(), label_headings))) {
      return true;
    }
    std::vector<std::string> leads;
    for (const RowOutline& row : frame_.rows) leads.push_back(row.lead);
    if (leads.size() < 3 || !counts_up(leads)) return false;
    source_.warn(0, "the first column counts up, {}",
                 header ? "so it is read as the rows' names"
                        : "but is read as values; if it holds names, give the columns headings");
    return header.has_value();
  }

  void take_names(const Row& header, const Block& block) {
    const bool lacks_corner =
        frame_.has_labels && header.first == block.first && header.cells.size() < block.end;
    if (frame_.has_labels && !lacks_corner) frame_.corner = header[block.first];
    frame_.header_line = header.position.line;
    for (std::size_t column = lacks_corner ? block.first : frame_.first_column;
         column < header.cells.size(); ++column) {
      if (header[column].empty()) {
        source_.fail(frame_.header_line, "column {} has no name", column + 1);
      }
      frame_.column_names.push_back(header.cells[column]);
    }
    frame_.columns = frame_.column_names.size();
  }

  const Sheet& sheet_;
  const Source& source_;
  std::vector<RowOutline> outline_;
  Frame frame_;
};

}  // namespace

Frame find_open_frame(const Sheet& sheet, const Request& request) {
  return OpenFramer(sheet, request).frame();
}

}  // namespace tabusa::formats
