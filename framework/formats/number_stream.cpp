#include "formats/number_stream.hpp"

#include "formats/array.hpp"
#include "formats/huge_pages.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/tokens.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

std::string shown(std::string_view word) { return tidied(first_characters(word, 100)); }

// Leaves the tokens before the first word that is not part of a title.
void skip_title(Tokens& tokens) {
  constexpr int longest_title = 20;
  for (int lines = 0; lines < longest_title && is_word(Tokens(tokens).next()); ++lines) {
    tokens.next();
    tokens.skip_line();
  }
}

// Commas belong to the numbers if something else stands between two numbers of a row.
bool commas_separate(std::string_view text) {
  text = text.substr(0, 1 << 16);
  Tokens tokens(text, false), split(text, true);
  // With commas between them, a row's numbers would look like one word of a title.
  if (is_word(split.next())) skip_title(tokens);
  tokens.next();
  tokens.skip_line();
  std::size_t line = 0;
  bool after_comma = false;
  for (std::string_view word; !(word = tokens.next()).empty(); line = tokens.line()) {
    if (tokens.line() == line && !after_comma && !word.starts_with(',')) return false;
    after_comma = word.ends_with(',');
  }
  return true;
}

}  // namespace

NumberStream read_numbers(const Source& source, std::size_t most, bool takes_infinity) {
  if (source.array() != nullptr) return numbers_from_array(source, most, takes_infinity);
  // Room that is never written to takes no memory, but the system may refuse too much of it.
  constexpr std::size_t most_reserved = 80'000'000;
  Tokens start(source.text(), source.dialect().separator == ',' || commas_separate(source.text()));
  NumberStream stream;
  if (const std::string_view first = Tokens(start).next(); is_word(first)) {
    stream.title = shown(first);
  }
  skip_title(start);
  stream.values = with_room_for<std::vector<double>>(std::min({most, start.room(), most_reserved}));

  NumberReader numbers(source, ' ', takes_infinity);
  numbers.read_all([&] {
    stream.values.clear();
    stream.lines.clear();
    Tokens tokens = start;
    std::size_t line = 0;
    for (std::size_t count = 0; count < most; ++count) {
      if (count % 65536 == 65535) source.stop_if_asked();
      const std::string_view word = tokens.next();
      if (word.empty()) return;
      const std::optional<double> value = numbers.read(word, tokens.line());
      if (!value) {
        stream.word = shown(word);
        if (stream.word.empty()) stream.word = "?";
        stream.word_line = tokens.line();
        return;
      }
      if (tokens.line() != line) stream.lines.push_back({line = tokens.line(), count});
      stream.values.push_back(*value);
    }
  });
  return stream;
}

}  // namespace tabusa::formats
