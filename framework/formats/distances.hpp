#pragma once

#include "formats/matrix.hpp"
#include "formats/source.hpp"

namespace tabusa::formats {

// Mirrors the distances of a dense matrix if they are all given one way only, unless the user says
// that they are directed. It speaks up about any that are missing.
void complete_distances(Matrix& matrix, const Source& source);

// A triangle of written zeros is taken at its word, though it most likely stands for the other one.
void warn_of_zero_triangle(const Matrix& matrix, const Source& source);

}  // namespace tabusa::formats
