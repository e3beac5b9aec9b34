// The values of options, from the text that the user gave.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace tabusa {

// An option's value as a number. Throws InputError, which names the option and the range.
std::uint64_t whole_number(const std::string& option, const std::string& value, std::uint64_t least,
                           std::uint64_t most);

// A time above 0, where a plain number is in seconds. Throws InputError, which names the option.
double seconds_in(const std::string& option, const std::string& value);

// The value of --threads, or else the cores that this process may use.
int thread_count(const std::optional<std::string>& value);

}  // namespace tabusa
