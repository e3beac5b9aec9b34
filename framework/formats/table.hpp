// A sheet with a record in each row, of which some columns are wanted; see tabusa_table.
#pragma once

#include <tabusa/abi/reader.h>

#include <span>
#include <vector>

#include "formats/names.hpp"

namespace tabusa::formats {

struct Column {
  std::string_view headings;
  std::uint32_t flags = 0;
  // It may be null.
  const Names* known = nullptr;

  bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
  std::string_view noun() const { return headings.substr(0, headings.find('|')); }
};

struct Table {
  bool is_headed = false;
  // Row by row.
  std::vector<double> cells = {};
  // For each column.
  std::vector<Names> names = {};
  // For each row.
  std::vector<std::size_t> lines = {};
};

Table read_table(const Source& source, std::span<const Column> columns,
                 std::size_t most_rows = SIZE_MAX);

}  // namespace tabusa::formats
