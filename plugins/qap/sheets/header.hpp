// Tells the row that names a matrix's columns from a title above it and from the values below.
#pragma once

#include <optional>

#include "qap/sheets/sheet.hpp"
#include "qap/sheets/table.hpp"

namespace tabusa::qap {

// The row of the sheet's head that has the names with which the rows below it start.
std::optional<std::size_t> find_matching_header(const Sheet& sheet);

// The last row of words above the values. It may yet be a title.
std::optional<std::size_t> find_row_of_words(const Sheet& sheet);

// Whether the cells count up by one, from 0 or from 1.
bool counts_up(std::span<const std::string> cells);

}  // namespace tabusa::qap
