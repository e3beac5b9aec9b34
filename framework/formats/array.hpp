// A matrix that a program hands over in place of a file. It answers the same requests as a file
// does, but nothing in it is guessed: its numbers and names are taken as they are. Messages count
// its rows and columns from 0.
#pragma once

#include "formats/matrix.hpp"
#include "formats/number_stream.hpp"
#include "formats/table.hpp"

namespace tabusa::formats {

// Sorts the entries of a sparse array, and adds up those of one pair. Fails if an entry lies
// outside, or if a value is NaN.
void settle_array(Matrix& array, const Source& source);

// Rows of numbers with spaces between, or Matrix Market if it is sparse. It has no names.
std::string text_of_array(const Matrix& array);

// Whether its columns are headed as coordinates.
bool has_coordinate_columns(const Matrix& array);

// The sources of these have an array. The matrix is sparse if the array is, and not yet aligned.
Matrix matrix_from_array(const Source& source, const Request& request);
NumberStream numbers_from_array(const Source& source, std::size_t most, bool takes_infinity);
// A number in a column of names is an index from 0, or -1 for an empty cell. An array with one
// column too few has its rows' names for the first.
Table table_from_array(const Source& source, std::span<const Column> columns,
                       std::size_t most_rows);

}  // namespace tabusa::formats
