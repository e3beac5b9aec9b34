#pragma once

#include <string>
#include <tabusa/sdk/text.hpp>
#include <vector>

namespace tabusa::tsp {

// What TSPLIB's instance and tour files share: "KEY : value" lines, and sections of numbers.

inline std::string upper_case(std::string_view word) {
  std::string result(word);
  for (char& letter : result) {
    if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
  }
  return result;
}

struct Entry {
  // In capitals.
  std::string key;
  // The rest of the line, and its first word. A section has neither.
  std::string_view text, value;
};

// The key is "EOF" at the end of the file too.
inline Entry read_entry(sdk::Words& words) {
  const std::string_view word = words.word();
  if (word.empty()) return {"EOF", {}, {}};
  const std::string_view key = word.substr(0, word.find(':'));
  Entry entry{upper_case(key), {}, {}};
  if (entry.key.ends_with("_SECTION")) {
    if (words.peek() == ":") words.word();
    return entry;
  }
  entry.text = {word.data() + key.size(), word.size() - key.size() + words.rest_of_line().size()};
  entry.text.remove_prefix(std::min(entry.text.find_first_not_of(": \t"), entry.text.size()));
  entry.value = sdk::Words({"", entry.text}).word();
  return entry;
}

inline std::int32_t dimension_in(const Entry& entry, const sdk::Words& words) {
  constexpr std::int32_t most = 1'000'000;
  const double size = sdk::parse_number(entry.value).value_or(0);
  if (size < 1 || size > most || size != std::floor(size) ||
      entry.text.find_first_not_of(" \t", entry.value.size()) != std::string_view::npos) {
    words.fail("DIMENSION must be a whole number from 1 to " + std::to_string(most) + ", not " +
               sdk::quote(entry.text));
  }
  return static_cast<std::int32_t>(size);
}

// Fails if the file or its section has ended after `done` of `count` things.
inline void expect_more(sdk::Words& words, std::size_t done, std::size_t count,
                        std::string_view things, std::string_view end_mark = {}) {
  const std::string_view next = words.peek();
  const bool is_key =
      !next.empty() && next.front() >= 'A' &&
      (upper_case(next) == "EOF" || upper_case(next).find("_SECTION") != std::string::npos);
  if (next.empty() || is_key || next == end_mark) {
    words.fail("the " + std::string(things) + " end after " + std::to_string(done) + " of " +
               std::to_string(count));
  }
}

// Reads the numbers of all the cities, each once. They count from 1, or from 0 if there is a 0.
class CityNumbers {
 public:
  CityNumbers(std::size_t size, bool may_count_from_zero)
      : seen_(size + 1), lowest_(may_count_from_zero ? 0 : 1) {}

  std::int32_t read(sdk::Words& words) {
    const auto size = static_cast<std::int32_t>(seen_.size() - 1);
    const bool is_zero = lowest_ == 0 && !seen_[size] && sdk::parse_number(words.peek()) == 0;
    const std::int32_t from = is_zero ? 0 : first();
    const std::int32_t number = words.integer("a city's number", from, from + size - 1);
    if (seen_[number]) words.fail("city " + std::to_string(number) + " comes twice");
    seen_[number] = true;
    return number;
  }

  std::int32_t first() const { return seen_[0] ? 0 : 1; }

 private:
  std::vector<bool> seen_;
  std::int32_t lowest_;
};

}  // namespace tabusa::tsp
