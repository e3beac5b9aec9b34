#include "formats/sheets/outline.hpp"

#include <algorithm>

namespace tabusa::formats {

namespace {

// Each of these cells has the separator before it.
void add_plain_cells(RowOutline& row, std::string_view rest, char separator) {
  if (rest.empty()) return;
  std::uint32_t cells = rest.back() == separator ? 1 : 0, filled = 0;
  for (std::size_t i = 1; i < rest.size(); ++i) {
    cells += rest[i - 1] == separator ? 1 : 0;
    filled += static_cast<std::uint32_t>((rest[i - 1] == separator) & (rest[i] != separator));
  }
  row.cells += cells;
  row.filled += filled;
  if (filled > 0) row.end = row.cells - (rest.size() - 1 - rest.find_last_not_of(separator));
}

}  // namespace

std::vector<RowOutline> outline_of(const Sheet& sheet, std::int32_t largest) {
  const std::size_t most_rows = static_cast<std::size_t>(largest) + 64;
  std::vector<RowOutline> outline;
  std::size_t filled_rows = 0;
  for (Rows rows = sheet.rows(); rows.next(1);) {
    const auto cells = rows.cells();
    RowOutline row{rows.position(), cells.size()};
    row.filled = cells.size() - std::ranges::count_if(cells, &std::string_view::empty);
    if (row.filled > 0) {
      if (++filled_rows > most_rows) {
        sheet.source().fail(rows.line(),
                            "a matrix may have {} rows at most; a list needs the heading "
                            "from,to,value",
                            largest);
      }
      if (cells.size() == Rows::most_cells && !cells.back().empty()) {
        sheet.source().fail(rows.line(), "a row may have {} cells at most", Rows::most_cells - 1);
      }
      if (filled_rows % 64 == 0) sheet.source().stop_if_asked();
      while (cells[row.first].empty()) ++row.first;
      for (row.end = cells.size(); cells[row.end - 1].empty();) --row.end;
      row.lead = cells[row.first];
      add_plain_cells(row, rows.rest(), sheet.separator());
    }
    // A spreadsheet may save a million empty rows below its table.
    if (row.filled > 0 || outline.size() < 2 * most_rows) outline.push_back(std::move(row));
  }
  return outline;
}

std::vector<RowOutline> filled_rows(Outline rows) {
  std::vector<RowOutline> filled;
  std::ranges::copy_if(rows, std::back_inserter(filled), [](auto& row) { return row.filled > 0; });
  return filled;
}

Outline from_first_filled(Outline rows) {
  return {std::ranges::find_if(rows, [](auto& row) { return row.filled > 0; }), rows.end()};
}

Outline below(Outline rows, Position position) {
  const auto is_below = [&](const RowOutline& row) { return row.position.line > position.line; };
  return {std::ranges::find_if(rows, is_below), rows.end()};
}

bool starts_with_words(Outline rows) {
  const Block block(rows);
  const std::size_t words = std::ranges::count_if(
      rows, [&](const RowOutline& row) { return row.first == block.first && is_word(row.lead); });
  return 2 * words > block.filled_rows || (words > 0 && block.width() == block.filled_rows + 1);
}

bool looks_whole(const Sheet& sheet, Outline rows, bool has_labels) {
  const Block block(rows);
  if (block.filled_rows == 0) return false;
  const Row top = sheet.row_at(from_first_filled(rows).front().position);
  return (block.solid && block.filled_rows > 1) ||
         is_written_zero(top[block.first + (has_labels ? 1 : 0)]);
}

Block::Block(Outline rows) {
  for (const RowOutline& row : rows) {
    cells = std::max(cells, row.cells);
    if (row.filled == 0) continue;
    first = filled_rows++ == 0 ? row.first : std::min(first, row.first);
    end = std::max(end, row.end);
    filled_cells += row.filled;
    has_gaps |= row.filled < row.end - row.first;
  }
  solid = filled_cells == filled_rows * width();
}

}  // namespace tabusa::formats
