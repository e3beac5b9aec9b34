#include "formats/sheets/table_columns.hpp"

#include <algorithm>
#include <numeric>

#include "formats/sheets/headings.hpp"
#include "formats/sheets/lists.hpp"
#include "formats/text/unicode.hpp"
#include "formats/writing.hpp"

namespace tabusa::formats {
namespace {

class Finder {
 public:
  Finder(const Sheet& sheet, std::span<const Column> wanted)
      : sheet_(sheet), head_(sheet.head()), wanted_(wanted) {}

  TableColumns find() const {
    std::size_t first = 0;
    for (; first < head_.size(); ++first) {
      if (auto columns = by_heading(first)) return std::move(*columns);
      if (is_record(head_[first])) break;
    }
    // With no known name at all, the first row of the right width is the one to complain of.
    if (first == head_.size()) {
      first = std::ranges::find(head_, wanted_.size(), &Row::width) - head_.begin();
      if (first == head_.size()) first = 0;
    }
    return in_order(first);
  }

 private:
  static bool is_known(const Column& column, std::string_view cell) {
    return column.known != nullptr && find_cell(*column.known, cell);
  }

  bool is_record(const Row& row) const {
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(
        wanted_, [](const Column& column) { return !column.has(TABUSA_COLUMN_NAMES); }));
    const bool knows_nothing = numbers == 0 && std::ranges::all_of(wanted_, [](auto& column) {
                                 return column.known == nullptr;
                               });
    // A title may hold a year, and a lone number above the rows is their count.
    const bool is_narrow = row.width() < wanted_.size() && row.width() < head_.back().width();
    if (numbers > 0 && is_narrow) return false;
    if (row.count(is_word) == 0 || (knows_nothing && row.width() == wanted_.size())) return true;
    if (numbers > 0 && row.count(is_number) >= std::min<std::size_t>(numbers, 2) &&
        row.width() <= head_.back().width()) {
      return true;
    }
    return std::ranges::any_of(wanted_, [&](const Column& column) {
      return std::ranges::any_of(row.cells, [&](auto& cell) { return is_known(column, cell); });
    });
  }

  std::optional<TableColumns> by_heading(std::size_t index) const {
    const Row& row = head_[index];
    if (row.count(is_number) > 0 || row.width() < wanted_.size()) return std::nullopt;
    const bool is_ours =
        index == 0 && std::ranges::equal(row.cells, wanted_, {}, {}, &Column::noun);
    const bool has_one_number =
        std::ranges::count_if(wanted_, [](auto& c) { return !c.has(TABUSA_COLUMN_NAMES); }) == 1;
    std::vector<std::size_t> places;
    std::vector<std::size_t> missing;
    Row free = row;
    for (const Column& column : wanted_) {
      std::optional<std::size_t> place;
      if (has_one_number && !column.has(TABUSA_COLUMN_NAMES)) place = chosen_column(sheet_, free);
      if (!place) place = find_heading(free, column.headings);
      // Such as "Machine 1", "Site 4", even with a slip in one of them.
      if (place && !is_ours && is_known(column, row[*place])) return std::nullopt;
      if (place) free.cells[*place].clear();
      if (!place) missing.push_back(places.size());
      places.push_back(place.value_or(0));
    }
    // One column may be called anything: the first that is left, if it holds the right kind.
    if (missing.size() > 1 || missing.size() == wanted_.size()) return std::nullopt;
    for (const std::size_t lacking : missing) {
      const bool wants_names = wanted_[lacking].has(TABUSA_COLUMN_NAMES);
      if (is_record(row) || index + 1 == head_.size()) return std::nullopt;
      std::size_t place = row.first;
      const auto fits = [&] {
        const std::string_view cell = head_.back()[place];
        return row.width() == wanted_.size() || (wants_names ? !cell.empty() : is_number(cell));
      };
      while (place < row.cells.size() && (free[place].empty() || !fits())) ++place;
      // With spaces, a title has cells too.
      if (place == row.cells.size() ||
          (sheet_.separator() == ' ' && row.width() != head_[index + 1].width())) {
        return std::nullopt;
      }
      places[lacking] = place;
    }
    std::vector<std::size_t> names;
    for (std::size_t i = 0; i < wanted_.size(); ++i) {
      if (wanted_[i].has(TABUSA_COLUMN_NAMES)) names.push_back(places[i]);
    }
    const auto rows =
        names.size() < wanted_.size() ? rows_under(sheet_, index, names) : head_.subspan(index + 1);
    return TableColumns{std::move(places), row.cells.size(), rows, &row};
  }

  TableColumns in_order(std::size_t first) const {
    const std::span<const Row> rows = head_.subspan(first);
    const auto is_one_short = [&](const Row& row) { return row.width() + 1 == wanted_.size(); };
    const bool lacks_first = wanted_[0].has(TABUSA_COLUMN_COMPLETE) &&
                             wanted_[0].known != nullptr && !rows.empty() &&
                             std::ranges::all_of(rows, is_one_short);
    const std::size_t width = wanted_.size() - (lacks_first ? 1 : 0);
    for (const Row& row : head_.first(first)) {
      if (row.width() != width) continue;
      std::string nouns;
      for (const Column& column : wanted_.last(width)) nouns.append(",").append(column.noun());
      sheet_.source().warn(row.position.line,
                           "the row that starts with {} is read as headings, and the columns as {}",
                           in_quotes(row.lead()), nouns.substr(1));
    }
    const std::size_t margin = !rows.empty() && rows[0].width() >= width ? rows[0].first : 0;
    std::vector<std::size_t> places(width);
    std::iota(places.begin(), places.end(), margin);
    return {std::move(places), margin + width, rows};
  }

  const Sheet& sheet_;
  std::span<const Row> head_;
  std::span<const Column> wanted_;
};

}  // namespace

TableColumns find_table_columns(const Sheet& sheet, std::span<const Column> wanted) {
  return Finder(sheet, wanted).find();
}

std::optional<std::int32_t> find_cell(const Names& names, std::string_view cell) {
  const auto index = names.find(unguarded(cell));
  return index ? index : names.find(cell);
}

}  // namespace tabusa::formats
