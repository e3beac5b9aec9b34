#include "host/wording.hpp"

#include <algorithm>
#include <cctype>

namespace tabusa {
namespace {

std::string simplified(std::string_view word) {
  std::string result(word);
  for (char& letter : result) {
    letter = letter == '_' || letter == ' '
                 ? '-'
                 : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return result;
}

// The fewest letters to add, drop, change or exchange with the next.
std::size_t edit_distance(const std::string& from, const std::string& to) {
  std::vector cost(from.size() + 1, std::vector<std::size_t>(to.size() + 1));
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 80;
  std::string result = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool starts_character = (byte & 0xC0) != 0x80;
    if (result.size() > longest && starts_character) return result + "...\"";
    result += byte < 0x20 || byte == 0x7F ? ' ' : letter;
  }
  return result + '"';
}

std::string in_words(std::span<const std::string> words, std::string_view joint) {
  std::string result;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) result += i + 1 < words.size() ? ", " : " " + std::string(joint) + " ";
    result += words[i];
  }
  return result;
}

std::string with_article(std::string_view noun) {
  return (noun.find_first_of("aeiou") == 0 ? "an " : "a ") + std::string(noun);
}

std::optional<std::string> closest_word(std::string_view typed,
                                        std::span<const std::string> known) {
  if (typed.empty() || typed.size() > 100) return std::nullopt;
  const std::string given = simplified(typed);
  const std::size_t allowed = std::max<std::size_t>(1, given.size() / 3);
  std::optional<std::string> closest;
  std::size_t least = allowed + 2;
  for (const std::string& word : known) {
    const std::string candidate = simplified(word);
    std::size_t distance = edit_distance(given, candidate);
    if (distance > allowed) {
      // A word that only shares its start with the typed one ranks below any likely typing mistake.
      const bool shares_start = given.starts_with(candidate) || candidate.starts_with(given);
      if (!shares_start || std::min(given.size(), candidate.size()) < 3) continue;
      distance = allowed + 1;
    }
    if (distance < least) {
      least = distance;
      closest = word;
    }
  }
  return closest;
}

std::string did_you_mean(std::string_view typed, std::span<const std::string> known) {
  const std::optional<std::string> closest = closest_word(typed, known);
  return closest ? ". Did you mean " + in_quotes(*closest) + "?" : "";
}

std::vector<std::string> split_words(std::string_view text) {
  std::vector<std::string> words;
  for (std::size_t start = text.find_first_not_of(' '); start != std::string_view::npos;) {
    const std::size_t end = text.find(' ', start);
    words.emplace_back(text.substr(start, end - start));
    start = text.find_first_not_of(' ', end);
  }
  return words;
}

std::string with_commas(std::uint64_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return with_commas(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace tabusa
