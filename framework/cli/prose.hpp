#pragma once

#include <algorithm>
#include <string>
#include <vector>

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

// One line for each row. The first columns are set to the left, and the others to the right.
inline std::vector<std::string> in_columns(const std::vector<std::vector<std::string>>& rows,
                                           std::size_t left_columns) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::vector<std::string> lines;
  for (const auto& row : rows) {
    std::string& line = lines.emplace_back();
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - width_of(row[i]), ' ');
      line += (i < left_columns ? row[i] + padding : padding + row[i]) + "  ";
    }
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return lines;
}

}  // namespace tabusa::cli
