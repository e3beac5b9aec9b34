#include "formats/sheets/nested_lists.hpp"

#include <algorithm>
#include <charconv>

#include "formats/text/unicode.hpp"
#include "formats/writing.hpp"

namespace tabusa::formats {
namespace {

constexpr std::string_view blanks = " \t\n";

bool opens(char c) { return c == '[' || c == '('; }
bool closes(char c) { return c == ']' || c == ')'; }
bool is_quote(char c) { return c == '"' || c == '\''; }
bool separates(char c) { return c == ',' || c == ' ' || c == '\t' || c == '\n'; }

// Where the outer list opens, after any `flow = np.array(`.
std::size_t start_of_list(std::string_view text) {
  text = text.substr(0, 256);
  std::size_t start = text.find_first_not_of(
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.= \t\n");
  if (start == std::string_view::npos) return start;
  const std::string_view before = trimmed(text.substr(0, start));
  if (text[start] == '(' && !before.empty() && !before.ends_with('=')) {
    start = text.find_first_not_of(blanks, start + 1);
  } else if (!before.empty() && !before.ends_with('=')) {
    return std::string_view::npos;
  }
  if (start == std::string_view::npos || !opens(text[start])) return std::string_view::npos;
  const std::size_t inner = text.find_first_not_of(blanks, start + 1);
  return inner != std::string_view::npos && opens(text[inner]) ? start : std::string_view::npos;
}

class Converter {
 public:
  explicit Converter(const Source& source)
      : source_(source), text_(source.text()), place_(start_of_list(text_) + 1) {}

  std::string convert() {
    while (!closes(peek())) convert_row();
    // What may follow is the end of a call: `, dtype=int32)`.
    const std::size_t more = text_.find('[', place_);
    const std::string_view rest = trimmed(text_.substr(++place_));
    if (more != std::string_view::npos || !(rest.empty() || rest == ";" || rest.ends_with(')'))) {
      place_ = std::min(text_.find_first_not_of(blanks, place_), more);
      fail("something follows the list of rows; give each matrix a file of its own");
    }
    return std::move(csv_);
  }

 private:
  [[noreturn]] void fail(std::string_view fault) const {
    source_.fail(1 + std::ranges::count(text_.substr(0, place_), '\n'), "{}", fault);
  }

  // The next character that does not just separate.
  char peek() {
    while (place_ < text_.size() && separates(text_[place_])) ++place_;
    if (place_ >= text_.size()) fail("the file ends before its lists are closed");
    if (text_.compare(place_, 3, "...") == 0) {
      fail("\"...\" stands for values that were not printed; save the array with numpy.savetxt");
    }
    return text_[place_];
  }

  void convert_row() {
    if (!opens(peek())) fail("a value stands where the list of a row should start");
    ++place_;
    for (bool is_first = true; !closes(peek()); is_first = false) {
      if (opens(peek())) fail("the lists are three deep; give each matrix a file of its own");
      if (!is_first) csv_ += ',';
      csv_ += is_quote(peek()) ? quoted_if_needed(tidied(take_string())) : take_value();
    }
    ++place_;
    csv_ += '\n';
  }

  std::string take_value() {
    std::size_t start = place_;
    const auto ends_value = [](char c) { return separates(c) || closes(c) || opens(c); };
    while (place_ < text_.size() && !ends_value(text_[place_])) ++place_;
    std::string_view value = text_.substr(start, place_ - start);
    // NumPy 2 prints the numbers in a list as np.float64(0.5).
    if (value.starts_with("np.") && text_.substr(place_).starts_with('(')) {
      start = place_ + 1;
      place_ = std::min(text_.find(')', start), text_.size() - 1) + 1;
      value = text_.substr(start, place_ - 1 - std::min(start, place_ - 1));
    }
    if (value == "null" || value == "None") return "";
    if (value == "True" || value == "true") return "1";
    if (value == "False" || value == "false") return "0";
    return quoted_if_needed(value);
  }

  std::string take_string() {
    const char quote = text_[place_++];
    std::string result;
    while (place_ < text_.size() && text_[place_] != quote) {
      if (std::optional<char32_t> code = take_escaped_unit()) {
        const bool starts_pair = (*code & 0xFC00) == 0xD800;
        if (const auto low = starts_pair ? take_escaped_unit() : std::nullopt) {
          code = 0x10000 + ((*code & 0x3FF) << 10 | (*low & 0x3FF));
        }
        append_character(result, *code);
        continue;
      }
      const bool is_escape = text_[place_] == '\\' && place_ + 1 < text_.size();
      const char c = text_[is_escape ? ++place_ : place_];
      result += is_escape && (c == 'n' || c == 't') ? ' ' : c;
      ++place_;
    }
    ++place_;
    return result;
  }

  // JSON writes any character that is not ASCII as one or two units of UTF-16, in hexadecimal.
  std::optional<char32_t> take_escaped_unit() {
    const std::string_view escape = text_.substr(place_, 6);
    unsigned unit = 0;
    if (escape.size() < 6 || !escape.starts_with("\\u") ||
        std::from_chars(&escape[2], escape.data() + 6, unit, 16).ptr != escape.data() + 6) {
      return std::nullopt;
    }
    place_ += 6;
    return unit;
  }

  const Source& source_;
  std::string_view text_;
  std::size_t place_;
  std::string csv_;
};

}  // namespace

bool is_nested_list(std::string_view text) { return start_of_list(text) != std::string_view::npos; }

std::string nested_list_as_csv(const Source& source) { return Converter(source).convert(); }

}  // namespace tabusa::formats
