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

std::string p_text(double p) {
  // A value just under the level of significance must not be rounded up to it.
  return fmt::format("{:.{}g}", p, std::abs(p - 0.05) < 0.001 ? 4 : 2);
}

std::string as_name(const std::string& text) {
  std::string result = formats::decode_text(text).text.value_or(text);
  std::ranges::replace_if(
      result, [](unsigned char letter) { return letter < 0x20 || letter == 0x7F; }, ' ');
  return result;
}

}  // namespace tabusa::experiment
