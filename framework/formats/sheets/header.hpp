// Tells the row that names a matrix's columns from a title above it and from the values below.
#pragma once

#include <optional>

#include "formats/matrix.hpp"
#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

// The row of the sheet's head that has the names with which the rows below it start.
std::optional<std::size_t> find_matching_header(const Sheet& sheet);

// The last row of words above the values. It may yet be a title.
std::optional<std::size_t> find_row_of_words(const Sheet& sheet);

// Whether the rows start the matrix of distances between points that are 1 apart on a line.
bool are_points_on_a_line(std::span<const Row> rows);

// Whether the cells count up by one, from 0 or from 1, however the numbers are written.
bool counts_up(std::span<const std::string> cells);

}  // namespace tabusa::formats
