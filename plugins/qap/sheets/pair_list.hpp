// A sheet of rows from, to, value.
#pragma once

#include <optional>

#include "qap/sheets/sheet.hpp"
#include "qap/sheets/table.hpp"

namespace tabusa::qap {

// What a pair's second row means.
enum class Repeats { add_up, must_agree };

// Nothing if the sheet is no such list.
std::optional<Table> read_pair_list(const Sheet& sheet, const Axes& axes, Repeats repeats);

}  // namespace tabusa::qap
