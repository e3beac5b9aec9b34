// Finds where a matrix's values and names stand in its sheet.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/matrix.hpp"
#include "formats/sheets/outline.hpp"

namespace tabusa::formats {

struct Frame {
  // Those of the matrix.
  std::vector<RowOutline> rows;
  // The columns of the values.
  std::size_t first_column = 0, columns = 0;
  // Whether each row starts with its name.
  bool has_labels = false;
  // Empty if the columns have no names.
  std::vector<std::string> column_names;
  // The text above the rows' names.
  std::string corner;
  std::size_t header_line = 0;
  // Whether the values just follow one another, however the lines break.
  bool wrapped = false;
};

// The request must not be open.
Frame find_frame(const Sheet& sheet, const Request& request);

}  // namespace tabusa::formats
