#include "run/options.hpp"

#include <fmt/format.h>

#include <charconv>

#include "executors/tbb_executor.hpp"
#include "host/error.hpp"
#include "recipe/quantity.hpp"

namespace tabusa {

std::uint64_t whole_number(const std::string& option, const std::string& value, std::uint64_t least,
                           std::uint64_t most) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc() || *end != '\0' || number < least || number > most) {
    throw InputError(fmt::format("{} is \"{}\"; it must be a whole number from {} to {}", option,
                                 value, least, most));
  }
  return number;
}

double seconds_in(const std::string& option, const std::string& value) {
  const double seconds = parse_duration(with_time_unit(value)).value_or(0);
  if (seconds > 0) return seconds;
  throw InputError(
      fmt::format("{} is \"{}\"; it must be a time above 0, such as 10 (seconds), 500ms, 2m or 1h",
                  option, value));
}

int thread_count(const std::optional<std::string>& value) {
  constexpr int most = 1024;
  return value ? static_cast<int>(whole_number("--threads", *value, 1, most)) : usable_cores();
}

}  // namespace tabusa
