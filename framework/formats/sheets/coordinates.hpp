// A sheet of rows name, x, y, perhaps with z, or of rows name, latitude, longitude.
#pragma once

#include <optional>

#include "formats/matrix.hpp"
#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

// Whether its heading says that it is one.
bool has_coordinate_headings(const Sheet& sheet);

// A row for each point, as for TABUSA_READ_POINTS. Nothing if the sheet is no such list. Rows of
// bare numbers count only if points are all that the request can take.
std::optional<Matrix> read_points(const Sheet& sheet, const Request& request);

// By the parameter `metric`, or in kilometres over the earth.
Matrix distances_between(const Matrix& points, const Source& source, const Request& request);

}  // namespace tabusa::formats
