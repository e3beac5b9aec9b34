#pragma once

#include <tabusa/sdk/problem.hpp>

#include "tsp/keywords.hpp"

namespace tabusa::tsp {

// Returns the length if a comment states it as "Length = 7542".
inline std::optional<sdk::Cost> read_tour_header(sdk::Words& words, std::size_t size) {
  constexpr std::string_view label = "Length = ";
  std::optional<sdk::Cost> length;
  for (Entry entry = read_entry(words); entry.key != "TOUR_SECTION"; entry = read_entry(words)) {
    if (entry.key == "EOF" || entry.key.ends_with("_SECTION")) {
      words.fail("a tour needs a TOUR_SECTION, or nothing but the cities' numbers");
    }
    if (entry.key == "DIMENSION" && static_cast<std::size_t>(dimension_in(entry, words)) != size) {
      words.fail("this tour has " + std::string(entry.value) + " cities, but the instance has " +
                 std::to_string(size));
    }
    if (entry.key == "COMMENT" && entry.text.starts_with(label)) {
      length = sdk::parse_number(sdk::Words({"", entry.text.substr(label.size())}).word());
    }
  }
  return length;
}

// A TSPLIB tour, or just the cities' numbers.
inline sdk::Stated read_tour(const sdk::File& file, sdk::MutableSolution tour,
                             bool may_count_from_zero) {
  sdk::Words words(file);
  sdk::Stated stated;
  if (!sdk::parse_number(words.peek())) stated.cost = read_tour_header(words, tour.size());
  CityNumbers numbers(tour.size(), may_count_from_zero);
  for (std::size_t done = 0; done < tour.size(); ++done) {
    expect_more(words, done, tour.size(), "tour's cities", "-1");
    tour[done] = numbers.read(words);
  }
  for (std::int32_t& city : tour) city -= numbers.first();
  while (words.peek() == "-1") words.word();
  if (upper_case(words.peek()) == "EOF") words.word();
  if (!words.at_end()) {
    words.fail(sdk::quote(words.word()) + " follows the last of the tour's " +
               std::to_string(tour.size()) + " cities");
  }
  return stated;
}

inline std::string tour_text(sdk::Solution tour, sdk::Cost length, std::int32_t first_number) {
  // Enough for any double, with as many digits as tell it from the next.
  std::array<char, 400> digits{};
  char* const end =
      std::to_chars(digits.begin(), digits.end(), length, std::chars_format::fixed).ptr;
  std::string text = "NAME : tour\nCOMMENT : Length = " + std::string(digits.begin(), end) +
                     "\nTYPE : TOUR\nDIMENSION : " + std::to_string(tour.size()) +
                     "\nTOUR_SECTION\n";
  for (const std::int32_t city : tour) text += std::to_string(city + first_number) + '\n';
  return text + "-1\nEOF\n";
}

}  // namespace tabusa::tsp
