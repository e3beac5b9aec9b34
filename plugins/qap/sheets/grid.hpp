// A sheet that holds a matrix: bare, led by its size, or with names at its top, its left or both.
#pragma once

#include "qap/sheets/sheet.hpp"
#include "qap/sheets/table.hpp"

namespace tabusa::qap {

// If the axes are square, the table's columns are its rows, in the same order.
Table read_grid(const Sheet& sheet, const Axes& axes);

}  // namespace tabusa::qap
