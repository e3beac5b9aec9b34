#include "pages/text.hpp"

#include <fmt/core.h>

#include <cmath>

#include "host/wording.hpp"

namespace tabusa::pages {

std::string duration_text(double seconds) {
  if (seconds >= 3600) return fmt::format("{:.3g} h", seconds / 3600);
  if (seconds >= 120) return fmt::format("{:.3g} min", seconds / 60);
  if (seconds >= 0.9995 || seconds == 0) return fmt::format("{:.3g} s", seconds);
  if (seconds >= 0.9995e-3) return fmt::format("{:.3g} ms", seconds * 1e3);
  return fmt::format("{:.3g} µs", seconds * 1e6);
}

std::string escaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = formats::first_character(text);
    const bool is_control = code < 0x20 && code != '\n' && code != '\t';
    if (length == 0 || is_control || code == 0xFFFE || code == 0xFFFF) {
      result += "\uFFFD";
    } else if (std::string_view("&<>\"'").find(text[0]) != std::string_view::npos) {
      result += fmt::format("&#{};", static_cast<int>(text[0]));
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string shortened(std::string_view text, std::size_t width) {
  const std::size_t full = characters_in(text);
  if (full <= width) return std::string(text);
  const std::size_t head = (width - 1) / 2;
  return fmt::format(
      "{}…{}", formats::first_characters(text, head),
      text.substr(formats::first_characters(text, full - (width - 1 - head)).size()));
}

std::string number_text(double number) {
  const double size = std::abs(number);
  if (size >= 1e15 || (size < 1e4 && size != std::floor(size)))
    return fmt::format("{:.6g}", number);
  return (number < 0 ? "-" : "") + with_commas(std::llround(size));
}

}  // namespace tabusa::pages
