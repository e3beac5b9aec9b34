// Numbers as programs and spreadsheets write them: 1234.5, 1.2345e3, 1234,5, 1,234.5, 1 234,5,
// $1,234.50.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "formats/source.hpp"

namespace tabusa::formats {

// Nothing but up to 15 digits, which a double holds exactly.
inline std::optional<std::int64_t> parse_digits(std::string_view text) {
  if (text.empty() || text.size() > 15) return std::nullopt;
  std::int64_t value = 0;
  for (const char c : text) {
    if (c < '0' || c > '9') return std::nullopt;
    value = 10 * value + (c - '0');
  }
  return value;
}

// A finite number as programs write it, whatever the locale.
std::optional<double> parse_number(std::string_view text);
// A whole number that is not negative, also if it is written 7.0 or 7.0e+00.
std::optional<std::int64_t> parse_whole(std::string_view text);

// Whether it is a finite number in any of the styles.
bool is_number(std::string_view text);
bool is_infinity(std::string_view text);
// Whether it is empty or a dash.
bool is_blank(std::string_view text);
// Whether it is neither of those, nor what programs write for a number that went wrong: "NaN".
bool is_word(std::string_view text);
// Whether it is 0 or a dash.
bool is_written_zero(std::string_view text);
// The end of a sentence on a text that is no number: `is "NaN", but must be a finite number`.
std::string why_no_number(std::string_view text);

// Reads the numbers of one file. Whether 1,234 is above a thousand is settled by the others.
class NumberReader {
 public:
  // `separator` is what stands between the file's cells.
  NumberReader(const Source& source, char separator, bool takes_infinity = false);

  std::optional<double> read(std::string_view text, std::size_t line) {
    if (const auto whole = parse_digits(text)) return static_cast<double>(*whole);
    return read_styled(text, line);
  }

  // Runs `pass`, which reads every number, and runs it again if it misread some. Fails if the file
  // leaves their meaning open.
  template <class Pass>
  void read_all(Pass&& pass) {
    pass();
    if (finds_thousands()) pass();
  }

 private:
  // What the file has shown of the point, or of the comma.
  struct Mark {
    bool is_decimal = false;
    std::string doubtful = {};
    std::size_t line = 0;
  };

  std::optional<double> read_styled(std::string_view text, std::size_t line);
  std::optional<double> read_marked(std::string_view text, std::size_t line);
  void note_currency(std::string_view currency, std::size_t line);
  bool finds_thousands();
  Mark& seen(char mark) { return marks_[mark == ',' ? 1 : 0]; }

  const Source& source_;
  char separator_;
  bool takes_infinity_;
  // That of the first amount of money, and whether another has been met.
  std::string currency_;
  bool mixes_currencies_ = false;
  // 0 until it is known.
  char decimal_mark_;
  std::array<Mark, 2> marks_;
};

}  // namespace tabusa::formats
