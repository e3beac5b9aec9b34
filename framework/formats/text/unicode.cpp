#include "formats/text/unicode.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

namespace tabusa::formats {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

// A byte that is not UTF-8 counts as a character of its own.
Character first_of(std::string_view text) {
  const Character character = first_character(text);
  return character.length > 0 ? character : Character{0xFFFD, 1};
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

// With accents composed, and changed further as the options say.
std::string normalised(std::string text, int options) {
  // Ordering the accents takes quadratic time, and no name is this long.
  constexpr std::size_t longest = 1024;
  if (text.size() > longest || is_ascii(text)) return text;
  utf8proc_uint8_t* result = nullptr;
  const auto length =
      utf8proc_map(bytes_of(text), std::ssize(text), &result,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  return length < 0 ? text : std::string(reinterpret_cast<char*>(result), length);
}

bool is_space(char32_t code) {
  return code == ' ' || (code >= '\t' && code <= '\r') || code == 0xA0 ||
         (code >= 0x2000 && code <= 0x200B) || code == 0x2028 || code == 0x2029 || code == 0x202F ||
         code == 0x3000 || code == 0xFEFF;
}

// Those that reorder the text around them count too.
bool is_control(char32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x202A && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  return {static_cast<char32_t>(code), length > 0 ? static_cast<std::size_t>(length) : 0};
}

void append_character(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto number = static_cast<utf8proc_int32_t>(code);
  const auto length =
      utf8proc_encode_char(utf8proc_codepoint_valid(number) ? number : 0xFFFD, bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), length);
}

std::size_t characters_in(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(first_of(text).length);
  return count;
}

std::string_view first_characters(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; count > 0 && end < text.size(); --count) end += first_of(text.substr(end)).length;
  return text.substr(0, end);
}

bool is_currency_sign(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code)) == UTF8PROC_CATEGORY_SC;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(first_of(text).code)) text.remove_prefix(first_of(text).length);
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && (text[last] & 0xC0) == 0x80) --last;
    if (!is_space(first_of(text.substr(last)).code)) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string tidied(std::string_view text) {
  std::string result;
  for (text = trimmed(text); !text.empty();) {
    const auto [code, length] = first_of(text);
    if (is_space(code)) {
      if (!result.ends_with(' ')) result += ' ';
    } else if (is_control(code)) {
      const auto number = static_cast<unsigned>(code);
      result += code < 0x100 ? fmt::format("\\x{:02x}", number) : fmt::format("\\u{:04x}", number);
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return normalised(std::move(result), 0);
}

std::string case_folded(std::string_view text) {
  std::string result = tidied(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return normalised(std::move(result), UTF8PROC_CASEFOLD);
}

std::string in_quotes(std::string_view text) {
  const std::string tidy = tidied(first_characters(text, 200));
  const std::string_view shown = first_characters(tidy, 40);
  return fmt::format("\"{}{}\"", shown, shown.size() < tidy.size() ? "..." : "");
}

bool is_one_of(std::string_view text, std::string_view words) {
  if (text.size() > words.size() + 16) return false;
  const std::string word = case_folded(text);
  while (!words.empty()) {
    const std::size_t end = std::min(words.find('|'), words.size());
    if (words.substr(0, end) == word) return true;
    words.remove_prefix(std::min(end + 1, words.size()));
  }
  return false;
}

}  // namespace tabusa::formats
