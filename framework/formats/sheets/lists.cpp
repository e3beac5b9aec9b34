#include "formats/sheets/lists.hpp"

#include <algorithm>
#include <cmath>

#include "formats/sheets/headings.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

constexpr std::string_view averages = "mean|average|avg";

bool is_unit(std::string_view cell) {
  const bool is_bracketed = (cell.starts_with('[') && cell.ends_with(']')) ||
                            (cell.starts_with('(') && cell.ends_with(')'));
  return is_bracketed || (cell.find('/') != std::string_view::npos && !is_one_of(cell, "n/a")) ||
         is_currency_sign(first_character(cell).code) ||
         is_one_of(cell,
                   "m|km|cm|mm|ft|feet|mi|miles|metres|meters|s|sec|min|minutes|h|hours|days|kg|t|"
                   "pcs|trips|deg|degrees|\u00B0|eur|usd");
}

bool contains(std::span<const std::size_t> columns, std::size_t column) {
  return std::ranges::find(columns, column) != columns.end();
}

}  // namespace

bool is_units_row(const Row& row, std::span<const std::size_t> name_columns) {
  bool has_words = false, all_are_units = true, has_names = false;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::string_view cell = row[column];
    if (is_blank(cell)) continue;
    if (!is_word(cell)) return false;
    if (contains(name_columns, column)) {
      has_names |= !is_unit(cell) && !is_one_of(cell, "unit|units|unit:|units:|in|name|text");
    } else {
      has_words = true;
      all_are_units &= is_unit(cell);
    }
  }
  return name_columns.empty() ? has_words && all_are_units : !has_names;
}

std::span<const Row> rows_under(const Sheet& sheet, std::size_t heading,
                                std::span<const std::size_t> name_columns) {
  const auto rows = std::span(sheet.head()).subspan(heading + 1);
  if (rows.size() < 2 || !is_units_row(rows.front(), name_columns)) return rows;
  sheet.source().inform(rows.front().position.line, "the row of units is left out");
  std::string_view first;
  for (const std::string& unit : rows.front().cells) {
    if (!is_one_of(unit, "m|km|cm|mm|ft|mi")) continue;
    if (first.empty()) first = unit;
    if (case_folded(first) == case_folded(unit)) continue;
    sheet.source().warn(rows.front().position.line, "there are {} and {}, but nothing is converted",
                        in_quotes(first), in_quotes(unit));
  }
  return rows.subspan(1);
}

std::optional<std::size_t> chosen_column(const Sheet& sheet, const Row& heading) {
  // With several files the user may name a column for each.
  std::string chosen = case_folded(sheet.source().parameter("column"));
  for (int pass = 0; pass < 2 && !chosen.empty(); ++pass) {
    for (std::size_t column = heading.first; column < heading.cells.size(); ++column) {
      if (is_one_of(heading[column], chosen)) return column;
    }
    std::ranges::replace(chosen, ',', '|');
  }
  return std::nullopt;
}

FurtherColumns::FurtherColumns(const Sheet& sheet, const Row& heading,
                               std::span<const std::size_t> names,
                               std::span<const std::size_t> values, std::string advice)
    : source_(&sheet.source()), heading_(&heading), advice_(std::move(advice)) {
  // Whoever has chosen a column knows of the others.
  if (const auto chosen = chosen_column(sheet, heading); chosen && contains(values, *chosen))
    return;
  for (std::size_t column = heading.first; column < heading.cells.size(); ++column) {
    if (!contains(names, column) && !contains(values, column)) unused_.push_back(column);
  }
  for (const std::size_t column : values.empty() ? names : values) {
    used_ += (used_.empty() ? "" : ", ") + in_quotes(heading[column]);
  }
}

void FurtherColumns::look_for_numbers(const Rows& rows) {
  std::erase_if(unused_, [&](std::size_t column) {
    if (rows[column].empty() || !is_number(rows[column])) return false;
    const std::string name = in_quotes((*heading_)[column]);
    source_->warn(heading_->position.line,
                  "the column {} holds numbers too, but is left out in favour of {}; {}", name,
                  used_, fmt::format(fmt::runtime(advice_), name));
    return true;
  });
}

std::string advice_on_columns(const Source& source) {
  return source.offers("column") ? "to use it instead, add --param column={}"
                                 : "to use it instead, delete the other";
}

bool names_totals(std::string_view name) {
  if (name.ends_with(':')) name.remove_suffix(1);
  return is_one_of(name, headings::total) || is_one_of(name, averages);
}

bool is_row_of_totals(const Source& source, std::size_t line, std::string_view name,
                      std::span<const double> values, std::span<const double> sums,
                      std::size_t count) {
  if (count == 0 || !names_totals(name)) return false;
  for (std::size_t i = 0; i < values.size(); ++i) {
    // Spreadsheets save rounded values.
    const auto is_near = [&](double exact) {
      return std::abs(values[i] - exact) <= 0.01 * std::abs(exact) + 0.05;
    };
    if (std::isnan(values[i]) || is_near(sums[i]) ||
        is_near(sums[i] / static_cast<double>(count))) {
      continue;
    }
    source.warn(line, "{} does not hold the sums, so it is read as a name", in_quotes(name));
    return false;
  }
  source.inform(line, "the row {} is left out", in_quotes(name));
  return true;
}

}  // namespace tabusa::formats
