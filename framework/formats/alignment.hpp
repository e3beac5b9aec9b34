#pragma once

#include "formats/matrix.hpp"

namespace tabusa::formats {

// Puts the rows and columns in the order of those that the request knows from other files.
void align(Matrix& matrix, const Request& request, const Source& source);

}  // namespace tabusa::formats
