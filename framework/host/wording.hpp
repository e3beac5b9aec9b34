// Parts of messages and tables.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tabusa {

// In double quotes, on one line, and cut short if it is long.
std::string in_quotes(std::string_view text);

// "a, b or c", with the given last joint.
std::string in_words(std::span<const std::string> words, std::string_view joint = "or");

// "an acceptance criterion"
std::string with_article(std::string_view noun);

// The known word that was most likely meant, if any is close.
std::optional<std::string> closest_word(std::string_view typed, std::span<const std::string> known);

// `. Did you mean "metropolis"?`, to end a message with; empty if nothing is close.
std::string did_you_mean(std::string_view typed, std::span<const std::string> known);

// The words of a list that is separated by spaces.
std::vector<std::string> split_words(std::string_view text);

// "12,345"
std::string with_commas(std::uint64_t count);

// "1 step", "1,200 steps"
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace tabusa
