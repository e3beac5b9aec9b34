// Tells the columns of a list by their headings.
#pragma once

#include <optional>
#include <string_view>

#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

// What each kind of column may be called, with bars between.
namespace headings {
inline constexpr std::string_view from = "from|source|origin|src";
inline constexpr std::string_view to = "to|target|destination|dest|dst";
inline constexpr std::string_view value =
    "value|flow|distance|cost|weight|amount|quantity|trips|count|volume|frequency";
inline constexpr std::string_view facility = "facility|department|item|machine";
inline constexpr std::string_view location = "location|place|site|position|slot|bin";
inline constexpr std::string_view latitude = "latitude|lat";
inline constexpr std::string_view longitude = "longitude|lon|lng|long";
inline constexpr std::string_view total = "total|totals|grand total|sum";
inline constexpr std::string_view name = "name|location|place|site|city|town|label|id";
}  // namespace headings

// The column whose heading is one of the words, or else starts with one, or else ends with one:
// "x", "X (m)", "pos_x". Earlier words win.
std::optional<std::size_t> find_heading(const Row& row, std::string_view words);

// Whether the row is plainly the heading of some list.
bool has_known_headings(const Row& row);

// Whether this row of the sheet's head could head a list: it has only words, stands over values,
// and does not name the rows below as a matrix's heading does.
bool may_head_list(const Sheet& sheet, std::size_t index);

}  // namespace tabusa::formats
