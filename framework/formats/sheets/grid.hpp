// A sheet that holds a matrix: bare, led by its size, or with names at its top, its left or both.
#pragma once

#include "formats/matrix.hpp"
#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

// If the request is square, the matrix's columns are its rows, in the same order.
Matrix read_grid(const Sheet& sheet, const Request& request);

}  // namespace tabusa::formats
