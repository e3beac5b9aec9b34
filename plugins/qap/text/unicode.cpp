#include "qap/text/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <clocale>
#include <cwctype>
#include <tabusa/sdk/text.hpp>

namespace tabusa::qap {
namespace {

struct Character {
  char32_t code;
  std::size_t length;
};

Character first_of(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return {lead, 1};
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) code = code << 6 | (text[i] & 0x3F);
  return {code, length};
}

void append(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const int continuations = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xFF80U >> continuations | code >> 6 * continuations));
  for (int i = continuations - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80 | (code >> 6 * i & 0x3F)));
  }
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

char32_t lower_case(char32_t code) {
  if (code < 0x80) return code >= 'A' && code <= 'Z' ? code + ('a' - 'A') : code;
  static const auto unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  // By way of upper case, so that both forms of sigma meet.
  return unicode != nullptr ? towlower_l(towupper_l(code, unicode), unicode) : code;
}

}  // namespace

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
  return result;
}

std::string folded(std::string_view text) {
  constexpr char32_t sharp_s = 0xDF;
  const std::string tidy = tidied(text);
  std::string result;
  for (text = tidy; !text.empty(); text.remove_prefix(first_of(text).length)) {
    const char32_t code = lower_case(first_of(text).code);
    if (code == sharp_s) {
      result += "ss";
    } else {
      append(result, code);
    }
  }
  return result;
}

std::string in_quotes(std::string_view text) { return sdk::quote(tidied(text.substr(0, 200))); }

bool is_one_of(std::string_view text, std::string_view words) {
  if (text.size() > words.size() + 16) return false;
  const std::string word = folded(text);
  while (!words.empty()) {
    const std::size_t end = std::min(words.find('|'), words.size());
    if (words.substr(0, end) == word) return true;
    words.remove_prefix(std::min(end + 1, words.size()));
  }
  return false;
}

}  // namespace tabusa::qap
