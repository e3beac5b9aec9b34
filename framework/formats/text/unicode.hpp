// Text as users type it, in UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace tabusa::formats {

struct Character {
  char32_t code;
  // In bytes; 0 if they are not UTF-8.
  std::size_t length;
};

// The text must not be empty.
Character first_character(std::string_view text);
void append_character(std::string& text, char32_t code);

std::size_t characters_in(std::string_view text);
// The first so many characters, or all if there are fewer.
std::string_view first_characters(std::string_view text, std::size_t count);

// Without the spaces of any kind at its ends.
std::string_view trimmed(std::string_view text);

// Trimmed, with each run of spaces made one, with accents joined to their letters (NFC), and with
// control characters spelled out ("\x1b") so that no terminal obeys them.
std::string tidied(std::string_view text);

// The same for all spellings that differ only in spaces, letter case and the encoding of accents.
std::string case_folded(std::string_view text);

// For a message: tidied, cut short and in quotes.
std::string in_quotes(std::string_view text);

// Whether the folded text is one of these words, which bars separate.
bool is_one_of(std::string_view text, std::string_view words);

bool is_currency_sign(char32_t code);

}  // namespace tabusa::formats
