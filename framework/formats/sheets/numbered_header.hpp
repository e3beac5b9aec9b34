// Tells headings that are just numbers from a matrix's first row and column of values.
#pragma once

#include "formats/sheets/outline.hpp"

namespace tabusa::formats {

// The row of the sheet's head that counts the columns, if the rows below are counted too. It finds
// those whose corner holds 0, a dash or the size, or that are not numbered like the rows, and
// states any doubt.
std::optional<std::size_t> find_numbered_header(const Sheet& sheet, Outline outline, bool square);

}  // namespace tabusa::formats
