#include "formats/sheets/frame.hpp"

#include <utility>

#include "formats/sheets/body.hpp"
#include "formats/sheets/header.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

class Framer {
 public:
  Framer(const Sheet& sheet, const Body& body, const Request& request)
      : sheet_(sheet), source_(sheet.source()), body_(body), request_(request), block_(body.rows) {}

  Frame frame() {
    if (body_.rows.empty() || (block_.filled_rows == 0 && block_.cells < 2)) {
      sheet_.fail_without_numbers();
    }
    if (body_.header) frame_.header_line = body_.header->position.line;
    if (std::cmp_greater(stated_size(), request_.largest)) {
      source_.fail(body_.size->position.line, "the size must be from 1 to {}, not {}",
                   request_.largest, stated_size());
    }
    if (has_labels()) {
      frame_with_labels();
    } else {
      frame_without_labels();
    }
    return std::move(frame_);
  }

 private:
  // 0 if there is none.
  std::size_t stated_size() const { return body_.size ? *parse_digits(body_.size->lead()) : 0; }

  bool has_labels() const {
    if (body_.header_names_rows || starts_with_words(body_.rows)) return true;
    if (block_.filled_rows == 0) return false;
    if (body_.header && body_.header->first > block_.first) return true;
    // Numbers are names only in a column that the matrix has no use for.
    const std::size_t columns = request_.square() ? block_.filled_rows : request_.columns->size();
    if (block_.width() != columns + 1 || (request_.square() && body_.header)) return false;
    std::vector<std::string> leads;
    for (const RowOutline& row : filled_rows(body_.rows)) leads.push_back(row.lead);
    const auto is_known = [&](const std::string& lead) {
      return request_.rows->find(lead).has_value();
    };
    if (request_.square() ? !counts_up(leads) : !std::ranges::all_of(leads, is_known)) return false;
    source_.inform(0, "the first column is read as the rows' names");
    return true;
  }

  void frame_with_labels() {
    frame_.has_labels = true;
    frame_.rows = filled_rows(body_.rows);
    frame_.first_column = block_.first + 1;
    for (const RowOutline& row : frame_.rows) {
      if (row.first > block_.first) source_.fail(row.position.line, "the row has no name");
    }
    if (body_.header) {
      const bool has_corner = !lacks_corner();
      if (has_corner) frame_.corner = (*body_.header)[block_.first];
      take_column_names(has_corner ? frame_.first_column : block_.first);
    } else {
      const std::size_t wanted = request_.square() ? frame_.rows.size() : request_.columns->size();
      // A ragged triangle without its diagonal is one column short.
      const bool is_ragged = frame_.rows.front().cells != frame_.rows.back().cells;
      const std::size_t room = block_.cells - frame_.first_column + (is_ragged ? 1 : 0);
      frame_.columns = std::max(block_.width() - 1, std::min(wanted, room));
    }
    if (body_.size && request_.square() && stated_size() != frame_.rows.size()) refuse_size();
  }

  // As R writes it, and as spaces leave it: the header starts with the first column's name.
  bool lacks_corner() const {
    const Row& header = *body_.header;
    if (header.first != block_.first) return false;
    const std::size_t wanted = request_.square() ? frame_.rows.size() : request_.columns->size();
    if (header.width() == wanted && block_.end > header.cells.size()) return true;
    const std::string corner = case_folded(header.lead());
    const auto is_corner = [&](const std::string& name) { return case_folded(name) == corner; };
    // A number in the corner may happen to be a row's too.
    if (is_number(corner) && header.width() == wanted + 1) return false;
    return request_.square() && std::ranges::count_if(header.cells, is_corner) == 1 &&
           std::ranges::any_of(frame_.rows, is_corner, &RowOutline::lead);
  }

  void take_column_names(std::size_t first) {
    const std::vector<std::string>& cells = body_.header->cells;
    for (std::size_t column = first; column < cells.size(); ++column) {
      if (cells[column].empty())
        source_.fail(frame_.header_line, "column {} has no name", column + 1);
      frame_.column_names.push_back(cells[column]);
    }
    frame_.columns = frame_.column_names.size();
  }

  void frame_without_labels() {
    if (body_.header) {
      frame_.first_column = body_.header->first;
      take_column_names(frame_.first_column);
    } else if (!request_.square()) {
      frame_.columns = request_.columns->size();
    } else {
      frame_.columns = body_.size ? stated_size() : size_of_bare_matrix();
    }
    if (!body_.header && block_.width() == frame_.columns) frame_.first_column = block_.first;
    take_rows(request_.square() ? frame_.columns : request_.rows->size());
    if (body_.size && request_.square() && stated_size() != frame_.columns) refuse_size();
  }

  // Empty rows and columns at the edge may be zeros, or just what the spreadsheet saved.
  std::size_t size_of_bare_matrix() const {
    const std::size_t filled = block_.filled_rows, all = body_.rows.size();
    const bool all_count = all > filled && all >= block_.end &&
                           (all == block_.end || all == block_.cells || all + 1 == block_.cells);
    const bool is_square = filled > 0 && filled == block_.width();
    if (is_square && looks_whole(sheet_, body_.rows, false)) return filled;
    const bool lacks_columns = block_.solid && filled > block_.width() && block_.width() > 1;
    const bool lacks_rows =
        block_.solid && filled < block_.width() && looks_whole(sheet_, body_.rows, false);
    if (all_count && !lacks_columns && !lacks_rows) return all;
    if (is_square && block_.first == 0) return filled;
    if (filled >= block_.end && filled <= block_.cells && !lacks_columns) return filled;
    if (is_square) return filled;
    source_.fail(0, "the matrix has {} rows of up to {} values, but must be square{}", filled,
                 block_.width(),
                 block_.width() <= 3 ? "; a list needs the heading from,to,value or name,x,y" : "");
  }

  void take_rows(std::size_t count) {
    if (block_.filled_rows == count) {
      frame_.rows = filled_rows(body_.rows);
      return;
    }
    const bool is_listed = sheet_.separator() == ' ' || block_.cells == 1;
    frame_.wrapped =
        body_.size && !body_.header && is_listed && block_.filled_cells == count * frame_.columns;
    if (frame_.wrapped || body_.rows.size() == count) {
      frame_.rows.assign(body_.rows.begin(), body_.rows.end());
      return;
    }
    if (body_.size && request_.square() && !body_.header) refuse_size();
    const std::size_t line = body_.rows.back().position.line;
    if (block_.filled_rows < count && body_.rows.size() > count) {
      source_.fail(
          line,
          "{} of the empty rows must be rows of zeros, but which is ambiguous; write a 0 in them",
          count - block_.filled_rows);
    }
    if (!request_.square()) {
      source_.fail(line, "each {} needs a row, but there are {} and the file has {} rows",
                   request_.row_noun, count, block_.filled_rows);
    }
    source_.fail(line, "the matrix has {} columns but {} rows, and must be square{}", count,
                 block_.filled_rows,
                 count <= 3 ? "; a list needs the heading from,to,value or name,x,y" : "");
  }

  [[noreturn]] void refuse_size() const {
    source_.fail(body_.size->position.line,
                 "the size is given as {}, but {} rows with {} cells follow", stated_size(),
                 block_.filled_rows, block_.filled_cells);
  }

  const Sheet& sheet_;
  const Source& source_;
  const Body& body_;
  const Request& request_;
  Block block_;
  Frame frame_;
};

}  // namespace

Frame find_frame(const Sheet& sheet, const Request& request) {
  const std::vector<RowOutline> outline = outline_of(sheet, request.largest);
  const Body body = find_body(sheet, outline, request);
  return Framer(sheet, body, request).frame();
}

}  // namespace tabusa::formats
