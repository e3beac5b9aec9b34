// Tables for spreadsheets. No text in them can act as a formula.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tabusa::formats {

enum class TableFormat { csv, tsv, workbook };

// By the extension: .csv, .tsv or .xlsx.
std::optional<TableFormat> table_format_of(std::string_view file_name);

// The file's bytes. The first row holds the headings. Throws InputError if a workbook cannot be
// made.
std::string write_table(const std::vector<std::vector<std::string>>& rows, TableFormat format);

// A CSV field that is read back as this text, whatever the separator.
std::string quoted_if_needed(std::string_view text);
// The same, with an apostrophe in front if a spreadsheet would take the text for a formula.
std::string csv_text(std::string_view text);
// Without that apostrophe, if it has one.
std::string_view unguarded(std::string_view cell);

}  // namespace tabusa::formats
