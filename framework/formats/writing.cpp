#include "formats/writing.hpp"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cstdio>
#include <memory>

#include "formats/error.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

using Cells = std::vector<std::vector<std::string>>;

// A text that looks guarded already gets an apostrophe too, so that taking one off always gives the
// text back.
bool needs_guard(std::string_view text) {
  const std::size_t start = text.find_first_not_of("' \t\r");
  return start != std::string_view::npos && text.find_first_of("=+-@", start) == start;
}

std::string write_text(const Cells& rows, char separator) {
  std::string text;
  for (const auto& row : rows) {
    for (const std::string& cell : row) text += csv_text(cell) + separator;
    text.back() = '\n';
  }
  // Without a byte-order mark, Excel takes UTF-8 for its local code page.
  const bool is_ascii = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
  return is_ascii ? text : "\uFEFF" + text;
}

lxw_error write_cell(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, std::string text,
                     lxw_format* style) {
  if (const auto number = parse_digits(text); number && text == std::to_string(*number)) {
    return worksheet_write_number(sheet, row, column, static_cast<double>(*number), style);
  }
  // In a workbook _x0041_ stands for A, unless its first character is written in that way too.
  for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
    if (at + 6 < text.size() && text[at + 6] == '_') text.insert(at + 1, "x005F_");
    if (text.compare(at, 8, "_x005F_x") == 0) at += 6;
  }
  return worksheet_write_string(sheet, row, column, text.c_str(), style);
}

lxw_error fill(lxw_workbook* book, const Cells& rows) {
  lxw_worksheet* const sheet = workbook_add_worksheet(book, "Solution");
  lxw_format* const bold = workbook_add_format(book);
  if (sheet == nullptr || bold == nullptr) return LXW_ERROR_MEMORY_MALLOC_FAILED;
  format_set_bold(bold);
  worksheet_freeze_panes(sheet, 1, 0);
  const auto columns = static_cast<lxw_col_t>(rows.front().size());
  for (lxw_col_t column = 0; column < columns; ++column) {
    std::size_t width = 8;
    for (lxw_row_t row = 0; row < static_cast<lxw_row_t>(rows.size()); ++row) {
      const std::string& text = rows[row][column];
      width = std::max(width, std::min<std::size_t>(characters_in(text), 60));
      const lxw_error error = write_cell(sheet, row, column, text, row == 0 ? bold : nullptr);
      if (error != LXW_NO_ERROR) return error;
    }
    worksheet_set_column(sheet, column, column, static_cast<double>(width + 2), nullptr);
  }
  return LXW_NO_ERROR;
}

// The library writes only to a path, so it gets that of a temporary file which has no name.
std::string write_workbook(const Cells& rows) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::tmpfile(), std::fclose);
  if (!file) throw InputError("a workbook cannot be made: there is no room for a temporary file");
  lxw_workbook* const book =
      workbook_new(fmt::format("/proc/self/fd/{}", fileno(file.get())).c_str());
  if (book == nullptr) throw std::bad_alloc();
  const lxw_error filled = fill(book, rows), closed = workbook_close(book);
  if (const lxw_error error = filled != LXW_NO_ERROR ? filled : closed; error != LXW_NO_ERROR) {
    throw InputError(fmt::format("a workbook cannot be made: {}", lxw_strerror(error)));
  }
  std::fseek(file.get(), 0, SEEK_END);
  std::string bytes(std::max(std::ftell(file.get()), 0L), '\0');
  std::rewind(file.get());
  if (std::fread(bytes.data(), 1, bytes.size(), file.get()) != bytes.size()) {
    throw InputError("a workbook cannot be made: its temporary file cannot be read");
  }
  return bytes;
}

}  // namespace

std::optional<TableFormat> table_format_of(std::string_view file_name) {
  const std::string extension = case_folded(file_name.substr(file_name.rfind('.') + 1));
  if (extension == "csv") return TableFormat::csv;
  if (extension == "tsv") return TableFormat::tsv;
  if (extension == "xlsx") return TableFormat::workbook;
  return std::nullopt;
}

std::string write_table(const Cells& rows, TableFormat format) {
  if (format == TableFormat::workbook) return write_workbook(rows);
  return write_text(rows, format == TableFormat::csv ? ',' : '\t');
}

std::string quoted_if_needed(std::string_view text) {
  if (text.find_first_of(",;\"\t\r\n") == std::string_view::npos && !text.starts_with('#')) {
    return std::string(text);
  }
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string csv_text(std::string_view text) {
  return quoted_if_needed(needs_guard(text) ? '\'' + std::string(text) : std::string(text));
}

std::string_view unguarded(std::string_view cell) {
  return cell.substr(cell.starts_with('\'') && needs_guard(cell) ? 1 : 0);
}

}  // namespace tabusa::formats
