// The shape of a sheet that holds a matrix, taken before any memory is for its values.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

struct RowOutline {
  Position position;
  // How many cells it has, and how many of them are not empty.
  std::size_t cells = 0, filled = 0;
  // Those lie from `first` to just before `end`.
  std::size_t first = 0, end = 0;
  // The first of them.
  std::string lead = {};
};

using Outline = std::span<const RowOutline>;

// Rows of empty cells included. Fails if there are more rows than a matrix may have.
std::vector<RowOutline> outline_of(const Sheet& sheet, std::int32_t largest);

std::vector<RowOutline> filled_rows(Outline rows);
Outline from_first_filled(Outline rows);
Outline below(Outline rows, Position position);
// Whether most of the rows start with a name.
bool starts_with_words(Outline rows);
// Whether the rows are plainly all of a matrix: one without empty cells, or with its zeros written.
bool looks_whole(const Sheet& sheet, Outline rows, bool has_labels);

// What some rows have in common.
struct Block {
  explicit Block(Outline rows);

  std::size_t width() const { return end - first; }

  std::size_t filled_rows = 0, filled_cells = 0;
  // The columns in use, and the most cells in a row.
  std::size_t first = 0, end = 0, cells = 0;
  // Whether the rows that are not empty fill all those columns.
  bool solid = false;
  // Whether a row has an empty cell between two that are not.
  bool has_gaps = false;
};

}  // namespace tabusa::formats
