#include "formats/sheets/rows.hpp"

#include <algorithm>

#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

bool is_visible_ascii(char c) { return static_cast<unsigned char>(c - '!') <= '~' - '!'; }

std::string_view quickly_trimmed(std::string_view cell) {
  const bool plain =
      cell.empty() || (is_visible_ascii(cell.front()) && is_visible_ascii(cell.back()));
  return plain ? cell : trimmed(cell);
}

}  // namespace

bool Rows::next(std::size_t least) {
  while (next_.offset < text_.size()) {
    current_ = next_;
    if (text_[next_.offset] == '#' && skip_comment()) continue;
    split_line(least);
    // 0x1A ends a file from DOS.
    if (cells_.size() > 1 || !rest_.empty() || !(cells_[0].empty() || cells_[0] == "\x1A"))
      return true;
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

void Rows::split_line(std::size_t least) {
  cells_.clear();
  rest_ = {};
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
    if (cells_.size() >= least && !cells_.back().empty()) {
      least = SIZE_MAX;
      take_plain_rest(place);
    }
  }
  next_ = {place, next_.line + 1};
}

void Rows::take_plain_rest(std::size_t& place) {
  const std::string_view rest = text_.substr(place, text_.find('\n', place) - place);
  if (!rest.starts_with(separator_)) return;
  // This loop has no branches, so that the compiler can use vector instructions.
  const char separator = separator_;
  std::uint8_t is_odd = 0;
  std::uint32_t separators = 0;
  for (const char c : rest) {
    is_odd |= static_cast<std::uint8_t>((!is_visible_ascii(c) | (c == '"')) & (c != separator));
    separators += c == separator ? 1 : 0;
  }
  if (is_odd != 0 || cells_.size() + separators >= most_cells) return;
  if (separator == ' ' && (rest.ends_with(' ') || rest.find("  ") != std::string_view::npos))
    return;
  rest_ = rest;
  place += rest.size();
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

}  // namespace tabusa::formats
