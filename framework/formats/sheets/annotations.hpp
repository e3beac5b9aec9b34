// What planners add to a matrix: columns of remarks, a row of units, a crossed-out diagonal, and
// closeness ratings in place of numbers.
#pragma once

#include "formats/matrix.hpp"
#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

// The same sheet, line for line, with only names and numbers. Nothing if it is that already.
std::optional<Sheet> without_annotations(const Sheet& sheet, const Request& request);

}  // namespace tabusa::formats
