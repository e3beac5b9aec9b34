// A sheet of rows name, x, y, perhaps with z.
#pragma once

#include <optional>

#include "qap/sheets/sheet.hpp"
#include "qap/sheets/table.hpp"

namespace tabusa::qap {

enum class Metric { manhattan, euclidean };

// Whether its heading says that it is one.
bool has_coordinate_headings(const Sheet& sheet);

// The distances between the points. Nothing if the sheet is no such list.
std::optional<Table> read_coordinates(const Sheet& sheet, Metric metric);

}  // namespace tabusa::qap
