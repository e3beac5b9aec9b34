#include "recipe/quantity.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace tabusa {
namespace {

bool is_digit_at(std::string_view text, std::size_t place) {
  return place < text.size() && text[place] >= '0' && text[place] <= '9';
}

// The number in front of the unit, with which the text must end. A space may part them.
std::optional<double> amount_of(std::string_view text, std::string_view unit) {
  if (!text.ends_with(unit)) return std::nullopt;
  text.remove_suffix(unit.size());
  if (text.ends_with(' ')) text.remove_suffix(1);
  const std::optional<double> amount = parse_number(text);
  return amount && *amount >= 0 ? amount : std::nullopt;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool groups_digits =
        text[i] == '_' && is_digit_at(text, i - 1) && is_digit_at(text, i + 1);
    if (!groups_digits) plain += text[i];
  }
  double number = 0;
  const char* end = plain.data() + plain.size();
  const auto [stop, error] = std::from_chars(plain.data(), end, number);
  if (error != std::errc() || stop != end || !std::isfinite(number)) return std::nullopt;
  return number == 0 ? 0 : number;
}

std::optional<Count> parse_count(std::string_view text) {
  constexpr std::array<std::string_view, 5> powers{"", "n", "n^2", "n^3", "n^4"};
  for (int power = 0; power < std::ssize(powers); ++power) {
    const std::optional<double> factor =
        power > 0 && text == powers[power] ? 1 : amount_of(text, powers[power]);
    if (factor && *factor <= 0x1p62 && (power > 0 || *factor == std::floor(*factor))) {
      return Count{*factor, *factor == 0 ? 0 : power};
    }
  }
  return std::nullopt;
}

std::optional<double> parse_duration(std::string_view text) {
  struct Unit {
    std::string_view name;
    double seconds;
  };
  for (const Unit unit : {Unit{"ms", 1e-3}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}}) {
    const std::optional<double> amount = amount_of(text, unit.name);
    if (amount && std::isfinite(*amount * unit.seconds)) return *amount * unit.seconds;
  }
  return std::nullopt;
}

std::string with_time_unit(const std::string& text) {
  return parse_number(text) ? text + "s" : text;
}

std::optional<double> parse_share(std::string_view text) {
  const std::optional<double> percent = amount_of(text, "%");
  return percent ? std::optional(*percent / 100) : std::nullopt;
}

}  // namespace tabusa
