// Reads a matrix, a graph or points, whatever the file's format; abi/reader.h has the contracts.
#pragma once

#include "formats/document.hpp"
#include "formats/matrix.hpp"

namespace tabusa::formats {

const char* format_of(const Document& document);

// Sparse if the request says so, and else dense, with 0 where the file says nothing.
Matrix read_matrix(const Source& source, const Request& request);

}  // namespace tabusa::formats
