#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tabusa::formats {

// Where a row starts.
struct Position {
  std::size_t offset = 0, line = 1;
};

// Splits text into rows of cells, which are trimmed and taken out of their quotes (RFC 4180). The
// separator ' ' stands for any run of spaces and tabs.
class Rows {
 public:
  // Twice a spreadsheet's width. It bounds the memory that one endless line can take.
  static constexpr std::size_t most_cells = 1 << 15;

  Rows(std::string_view text, char separator, Position start = {})
      : text_(text), separator_(separator), next_(start) {}
  Rows(const Rows&) = delete;
  Rows& operator=(const Rows&) = delete;

  // Passes over blank lines and comments, but not over rows of empty cells. False at the end.
  // It splits off at least `least` cells, up to one that is not empty. If the others are plain,
  // with no quotes or spaces, it leaves them in `rest()`, where they can be gone through much
  // faster.
  bool next(std::size_t least = SIZE_MAX);
  // Passes over those too.
  bool next_filled();

  // Valid until the next row is read.
  std::span<const std::string_view> cells() const { return cells_; }
  // Empty beyond the row's end.
  std::string_view operator[](std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  // The cells after those, each with the separator before it.
  std::string_view rest() const { return rest_; }
  Position position() const { return current_; }
  std::size_t line() const { return current_.line; }

 private:
  void split_line(std::size_t least);
  void take_plain_rest(std::size_t& place);
  bool skip_comment();
  std::optional<std::string_view> take_quoted(std::size_t& place);
  bool is_padding(char c) const { return c == ' ' || (c == '\t' && separator_ != '\t'); }

  std::string_view text_;
  char separator_;
  Position current_, next_;
  std::vector<std::string_view> cells_;
  std::string_view rest_;
  // The cells that had quotes inside.
  std::deque<std::string> unescaped_;
};

}  // namespace tabusa::formats
