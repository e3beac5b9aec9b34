// Numbers as recipes and options write them, in any locale. Each function gives nothing unless the
// whole text is of its form and the result is finite.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tabusa {

// `12`, `-0.5`, `1e6`, `1_000`; always decimal.
std::optional<double> parse_number(std::string_view text);

// `factor` times the instance's size to the power `size_power`.
struct Count {
  double factor;
  int size_power;
};

// A whole number that is not negative, or `0.5n`, `n`, `2n^2`.
std::optional<Count> parse_count(std::string_view text);

// `500ms`, `10s`, `2m`, `1h`, in seconds; not negative.
std::optional<double> parse_duration(std::string_view text);

// In an option, a plain number is a time in seconds. Any other text stays as it is.
std::string with_time_unit(const std::string& text);

// `30%`, as 0.3.
std::optional<double> parse_share(std::string_view text);

}  // namespace tabusa
