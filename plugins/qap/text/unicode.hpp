// Text as users type it, in UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace tabusa::qap {

// Without the spaces of any kind at its ends.
std::string_view trimmed(std::string_view text);

// Trimmed, with each run of spaces made one, and with control characters spelled out ("\x1b") so
// that no terminal obeys them.
std::string tidied(std::string_view text);

// The same for all spellings that differ only in spaces and letter case.
std::string folded(std::string_view text);

// For a message: tidied, cut short and in quotes.
std::string in_quotes(std::string_view text);

// Whether the folded text is one of these words, which bars separate.
bool is_one_of(std::string_view text, std::string_view words);

}  // namespace tabusa::qap
