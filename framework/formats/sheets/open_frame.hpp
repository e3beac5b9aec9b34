#pragma once

#include "formats/sheets/frame.hpp"

namespace tabusa::formats {

// For a rectangle whose size nothing but the sheet tells: perhaps a title, then perhaps a header or
// the size, and then the rows, perhaps each after its name.
Frame find_open_frame(const Sheet& sheet, const Request& request);

}  // namespace tabusa::formats
