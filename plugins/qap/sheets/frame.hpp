// Finds where a matrix's values and names stand in its sheet.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "qap/sheets/outline.hpp"
#include "qap/sheets/table.hpp"

namespace tabusa::qap {

struct Frame {
  // Those of the matrix.
  std::vector<RowOutline> rows;
  // The columns of the values.
  std::size_t first_column = 0, columns = 0;
  // Whether each row starts with its name.
  bool has_labels = false;
  // Empty if the columns have no names.
  std::vector<std::string> column_names;
  std::size_t header_line = 0;
  // Whether the values just follow one another, however the lines break.
  bool wrapped = false;
};

Frame find_frame(const Sheet& sheet, const Axes& axes);

}  // namespace tabusa::qap
