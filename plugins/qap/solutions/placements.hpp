// Sheets of rows facility, location: pins, and layouts for spreadsheets.
#pragma once

#include "qap/bans.hpp"
#include "qap/site.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// Facilities that the sheet leaves out, or gives no location, are `nowhere`.
Layout read_pins(const Source& source, const Names& facilities, const Names& locations);

// Whether a solution file is such a sheet, and not a list of numbers.
bool holds_placements(const Source& source, const Site& site);
// Every facility must have a location.
Layout read_placements(const Source& source, const Site& site);

// Adds a ban for each row. A facility or a location may be in many.
void read_bans(const Source& source, const Site& site, Bans& bans);

}  // namespace tabusa::qap
