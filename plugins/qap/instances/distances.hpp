#pragma once

#include "qap/sheets/table.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// Mirrors distances that are all given one way only, and speaks up about any that are missing.
void complete_distances(Table& table, const Source& source);

}  // namespace tabusa::qap
