// A sheet of rows from, to and perhaps a value.
#pragma once

#include "formats/sheets/pair_columns.hpp"

namespace tabusa::formats {

// The matrix is sparse, and has the pairs as they are listed.
Matrix read_pair_list(const Sheet& sheet, const PairColumns& columns, const Request& request);

}  // namespace tabusa::formats
