#pragma once

#include <string>

#include "cli/terminal.hpp"
#include "host/wording.hpp"

namespace tabusa::cli {

// The label and then the text, broken into lines that all start under its first word.
inline std::string paragraph(const std::string& label, std::string_view text) {
  constexpr std::size_t columns = 100;
  const std::size_t margin = width_of(label);
  std::string lines = label;
  std::size_t column = margin;
  for (const std::string& word : split_words(printable(text))) {
    if (column > margin) {
      const bool fits = column + 1 + width_of(word) <= columns;
      lines += fits ? " " : '\n' + std::string(margin, ' ');
      column = fits ? column + 1 : margin;
    }
    lines += word;
    column += width_of(word);
  }
  return lines + '\n';
}

}  // namespace tabusa::cli
