#include "experiment/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/text/decoding.hpp"

namespace tabusa::experiment {

std::string gap_text(double gap) {
  if (gap == 0) return "0";
  return std::abs(gap) < 0.005 ? fmt::format("{:.1g}", gap) : fmt::format("{:.2f}", gap);
}

std::string duration_text(double seconds) {
  if (seconds >= 3600) return fmt::format("{:.3g} h", seconds / 3600);
  if (seconds >= 120) return fmt::format("{:.3g} min", seconds / 60);
  if (seconds >= 0.9995 || seconds == 0) return fmt::format("{:.3g} s", seconds);
  if (seconds >= 0.9995e-3) return fmt::format("{:.3g} ms", seconds * 1e3);
  return fmt::format("{:.3g} µs", seconds * 1e6);
}

std::string p_text(double p) {
  // A value just under the level of significance must not be rounded up to it.
  return fmt::format("{:.{}g}", p, std::abs(p - 0.05) < 0.001 ? 4 : 2);
}

std::string escaped(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos) {
      result += letter;
    } else {
      result += fmt::format("&#{};", static_cast<int>(letter));
    }
  }
  return result;
}

std::string as_name(const std::string& text) {
  std::string result = formats::decode_text(text).text.value_or(text);
  std::ranges::replace_if(
      result, [](unsigned char letter) { return letter < 0x20 || letter == 0x7F; }, ' ');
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

}  // namespace tabusa::experiment
