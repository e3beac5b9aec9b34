// What all sheets with a record in each row share: pairs, points and tables.
#pragma once

#include <span>

#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

// Whether the row gives the columns' units, as in ",m,m" or "Unit,[kg],trips/day".
bool is_units_row(const Row& row, std::span<const std::size_t> name_columns);

// The rows of the head below this heading, without a row of units.
std::span<const Row> rows_under(const Sheet& sheet, std::size_t heading,
                                std::span<const std::size_t> name_columns);

// The column that the user has chosen by the parameter `column`, if this heading has it.
std::optional<std::size_t> chosen_column(const Sheet& sheet, const Row& heading);

// Warns, once for each, of the columns that hold numbers but are not used.
class FurtherColumns {
 public:
  // `values` are the used columns that hold numbers. The advice says how to use another; "{}" in it
  // stands for that one's heading.
  FurtherColumns(const Sheet& sheet, const Row& heading, std::span<const std::size_t> names,
                 std::span<const std::size_t> values, std::string advice);
  // For a list without a heading, which has no further columns.
  FurtherColumns() = default;

  void watch(const Rows& rows) {
    if (!unused_.empty()) look_for_numbers(rows);
  }

 private:
  void look_for_numbers(const Rows& rows);

  const Source* source_ = nullptr;
  const Row* heading_ = nullptr;
  std::vector<std::size_t> unused_;
  std::string used_, advice_;
};

// The usual advice for a list that takes one column of numbers.
std::string advice_on_columns(const Source& source);

// Whether a last row with this name sums up the others, and so is to be left out. It says so, or
// warns that the name misleads. `sums` are those of the `count` rows above it.
bool is_row_of_totals(const Source& source, std::size_t line, std::string_view name,
                      std::span<const double> values, std::span<const double> sums,
                      std::size_t count);
bool names_totals(std::string_view name);

}  // namespace tabusa::formats
