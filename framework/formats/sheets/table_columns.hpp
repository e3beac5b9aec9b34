// Finds where the wanted columns of a table stand: by their headings, or else in order.
#pragma once

#include "formats/sheets/sheet.hpp"
#include "formats/table.hpp"

namespace tabusa::formats {

struct TableColumns {
  // The sheet's column for each that is wanted, but for the first if the sheet leaves that out.
  std::vector<std::size_t> places;
  // Nothing may stand beyond this many.
  std::size_t count = 0;
  // The rows of the sheet's head that hold records.
  std::span<const Row> rows = {};
  // Null unless the columns were found by it.
  const Row* heading = nullptr;
};

TableColumns find_table_columns(const Sheet& sheet, std::span<const Column> wanted);

// The index of the name in a cell, which may have an apostrophe in front to keep it text.
std::optional<std::int32_t> find_cell(const Names& names, std::string_view cell);

}  // namespace tabusa::formats
