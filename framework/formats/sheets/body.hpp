// Peels a matrix's sheet from the outside: titles, the size, the header, notes at the end.
#pragma once

#include <optional>

#include "formats/matrix.hpp"
#include "formats/sheets/outline.hpp"

namespace tabusa::formats {

struct Body {
  // The values, perhaps each row after its name, with any rows of empty cells among them.
  Outline rows;
  std::optional<Row> header = {};
  // Whether the header has the names with which the rows start.
  bool header_names_rows = false;
  // The row that states the size.
  std::optional<Row> size = {};
};

// For a square matrix, or one whose rows and columns are known.
Body find_body(const Sheet& sheet, Outline outline, const Request& request);

}  // namespace tabusa::formats
