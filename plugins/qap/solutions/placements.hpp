// Sheets of rows facility, location: pins, and layouts for spreadsheets.
#pragma once

#include <string>

#include "qap/site.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// Facilities that the sheet leaves out, or gives no location, are `nowhere`.
Layout read_placements(const Source& source, const Names& facilities, const Names& locations);

// No name in it can act as a formula.
std::string write_placements(const Layout& layout, const Site& site, char separator);

}  // namespace tabusa::qap
