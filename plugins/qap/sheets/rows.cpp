#include "qap/sheets/rows.hpp"

#include <algorithm>

#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

// Twice a spreadsheet's width. It bounds the memory that one endless line can take.
constexpr std::size_t most_cells = 1 << 15;

bool is_visible_ascii(char c) { return static_cast<unsigned char>(c - '!') <= '~' - '!'; }

std::string_view quickly_trimmed(std::string_view cell) {
  const bool plain =
      cell.empty() || (is_visible_ascii(cell.front()) && is_visible_ascii(cell.back()));
  return plain ? cell : trimmed(cell);
}

}  // namespace

bool Rows::next() {
  while (next_.offset < text_.size()) {
    current_ = next_;
    if (text_[next_.offset] == '#' && skip_comment()) continue;
    split_line();
    // 0x1A ends a file from DOS.
    if (cells_.size() > 1 || !(cells_[0].empty() || cells_[0] == "\x1A")) return true;
  }
  return false;
}

bool Rows::next_filled() {
  while (next()) {
    if (!std::ranges::all_of(cells_, &std::string_view::empty)) return true;
  }
  return false;
}

// A name may start with # too, so a line with cells is no comment.
bool Rows::skip_comment() {
  const std::size_t end = std::min(text_.find('\n', next_.offset), text_.size());
  const std::string_view line = text_.substr(next_.offset, end - next_.offset);
  const bool is_sentence = line.starts_with("# ") && (separator_ == ' ' || line.back() > '9');
  if (!is_sentence && line.find(separator_) != std::string_view::npos) return false;
  next_ = {end + 1, next_.line + 1};
  return true;
}

void Rows::split_line() {
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  const char* const text = text_.data();
  const std::size_t size = text_.size();
  const char separator = separator_;
  const char also = separator == ' ' ? '\t' : separator;
  std::size_t place = next_.offset;
  for (bool more = true; more; more = place < size && text[place++] != '\n') {
    while (place < size && is_padding(text[place])) ++place;
    const bool at_end = place == size || text[place] == '\n';
    if (at_end && separator == ' ' && !cells_.empty()) continue;
    std::optional<std::string_view> cell;
    if (!at_end && text[place] == '"') cell = take_quoted(place);
    if (!cell) {
      const std::size_t start = place;
      while (place < size && text[place] != separator && text[place] != '\n' && text[place] != also)
        ++place;
      cell.emplace(text + start, place - start);
    }
    if (cells_.size() < most_cells) {
      cells_.push_back(quickly_trimmed(*cell));
    } else if (!cell->empty()) {
      cells_.back() = *cell;
    }
  }
  next_ = {place, next_.line + 1};
}

// Nothing, and `place` stays, if the quote does not close at the end of a cell.
std::optional<std::string_view> Rows::take_quoted(std::size_t& place) {
  const std::size_t start = place + 1;
  std::size_t close = text_.find('"', start);
  bool has_quotes = false;
  while (close != std::string_view::npos && text_.substr(close).starts_with("\"\"")) {
    has_quotes = true;
    close = text_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return std::nullopt;
  std::size_t end = close + 1;
  while (separator_ != ' ' && end < text_.size() && is_padding(text_[end])) ++end;
  if (end < text_.size() && text_[end] != separator_ && text_[end] != '\n' &&
      !is_padding(text_[end])) {
    return std::nullopt;
  }

  const std::string_view inside = text_.substr(start, close - start);
  next_.line += std::ranges::count(inside, '\n');
  place = end;
  if (!has_quotes) return inside;
  std::string& cell = unescaped_.emplace_back();
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) cell += inside[i];
  return cell;
}

}  // namespace tabusa::qap
