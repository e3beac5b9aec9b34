#include "formats/table.hpp"

#include <algorithm>
#include <cmath>

#include "formats/array.hpp"
#include "formats/sheets/lists.hpp"
#include "formats/sheets/table_columns.hpp"
#include "formats/text/unicode.hpp"
#include "formats/writing.hpp"

namespace tabusa::formats {
namespace {

bool holds_names(const Column& column) { return column.has(TABUSA_COLUMN_NAMES); }

class Reader {
 public:
  Reader(const Source& source, std::span<const Column> wanted, std::size_t most_rows)
      : sheet_(source, std::ranges::all_of(wanted, holds_names) ? Sheet::Content::names
                                                                : Sheet::Content::numbers),
        source_(sheet_.source()),
        wanted_(wanted),
        most_rows_(most_rows),
        found_(find_table_columns(sheet_, wanted)),
        implied_(wanted.size() - found_.places.size()) {}

  Table read() {
    NumberReader numbers(source_, sheet_.separator());
    numbers.read_all([&] { read_rows(numbers); });
    for (std::size_t column = 0; column < wanted_.size() && most_rows_ == SIZE_MAX; ++column) {
      if (wanted_[column].has(TABUSA_COLUMN_COMPLETE)) require_all(column);
      if (is_open(column)) table_.names[column].note_lookalikes(source_);
    }
    return std::move(table_);
  }

 private:
  static constexpr std::size_t no_row = SIZE_MAX;

  std::size_t place_of(std::size_t column) const { return found_.places[column - implied_]; }

  // Whether the column's names come from this file: if none are known, or if all must come and are
  // known only by number, and the file has words for them.
  bool is_open(std::size_t column) const {
    const Column& wanted = wanted_[column];
    if (wanted.known == nullptr) return true;
    if (wanted.known->named() || !wanted.has(TABUSA_COLUMN_COMPLETE) || column < implied_ ||
        std::ranges::all_of(wanted_, holds_names)) {
      return false;
    }
    return !found_.rows.empty() && is_word(found_.rows.front()[place_of(column)]);
  }

  void read_rows(NumberReader& numbers) {
    table_ = {found_.heading != nullptr};
    first_rows_.assign(wanted_.size(), {});
    std::vector<std::size_t> name_places, value_places;
    for (std::size_t column = 0; column < wanted_.size(); ++column) {
      is_open_.push_back(is_open(column));
      table_.names.push_back(is_open_[column] ? Names() : *wanted_[column].known);
      if (column < implied_) continue;
      (holds_names(wanted_[column]) ? name_places : value_places).push_back(place_of(column));
    }
    if (found_.rows.empty()) return;
    FurtherColumns further;
    if (found_.heading != nullptr && !value_places.empty()) {
      further = {sheet_, *found_.heading, name_places, value_places, advice_on_columns(source_)};
    }
    std::size_t least = 0;
    for (std::size_t column = implied_; column < wanted_.size(); ++column) {
      if (!wanted_[column].has(TABUSA_COLUMN_OPTIONAL))
        least = std::max(least, place_of(column) + 1);
    }

    std::vector<double> values(value_places.size()), sums(values.size()), record(wanted_.size());
    Rows rows = sheet_.rows_from(found_.rows.front().position);
    for (std::size_t count = 0; count < most_rows_ && rows.next_filled();
         count = table_.lines.size()) {
      if (count % 65536 == 65535) source_.stop_if_asked();
      sheet_.require_columns(rows, least, found_.count);
      for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = sheet_.value(numbers, rows, value_places[i]);
      }
      if (!name_places.empty() && !values.empty() && holds_totals(rows, values, sums)) continue;
      for (std::size_t column = 0, i = 0; column < wanted_.size(); ++column) {
        record[column] = holds_names(wanted_[column]) ? name_in(rows, column) : values[i++];
        if (std::isnan(record[column]) && !wanted_[column].has(TABUSA_COLUMN_OPTIONAL)) {
          source_.fail(rows.line(), "the {} in column {} is missing", wanted_[column].noun(),
                       place_of(column) + 1);
        }
      }
      further.watch(rows);
      if (repeats_earlier_row(record, rows.line())) continue;
      for (std::size_t i = 0; i < values.size(); ++i) sums[i] += values[i];
      table_.cells.insert(table_.cells.end(), record.begin(), record.end());
      table_.lines.push_back(rows.line());
    }
  }

  bool holds_totals(const Rows& rows, std::span<const double> values,
                    std::span<const double> sums) const {
    const std::size_t column =
        std::find_if(wanted_.begin() + implied_, wanted_.end(), holds_names) - wanted_.begin();
    const std::string_view name = rows[place_of(column)];
    return names_totals(name) && !table_.names[column].find(name) &&
           is_row_of_totals(source_, rows.line(), name, values, sums, table_.lines.size());
  }

  double name_in(const Rows& rows, std::size_t column) {
    Names& names = table_.names[column];
    if (column < implied_) {
      if (std::ssize(table_.lines) < names.size()) return static_cast<double>(table_.lines.size());
      source_.fail(rows.line(), "each {} has one row, and there are only {}", wanted_[0].noun(),
                   names.size());
    }
    const std::string_view cell = rows[place_of(column)];
    if (cell.empty()) return std::nan("");
    if (is_open_[column]) return names.add(unguarded(cell));
    std::optional<std::int32_t> index = names.find(unguarded(cell), source_, rows.line());
    if (!index) index = names.find(cell);
    if (!index) {
      source_.fail(rows.line(), "no {} is called {}; {}", wanted_[column].noun(), in_quotes(cell),
                   names.overview());
    }
    return *index;
  }

  // A row may come twice, but a unique name may not be in two different ones.
  bool repeats_earlier_row(std::span<const double> record, std::size_t line) {
    for (std::size_t column = 0; column < wanted_.size(); ++column) {
      if (!holds_names(wanted_[column]) || std::isnan(record[column])) continue;
      const auto index = static_cast<std::int32_t>(record[column]);
      first_rows_[column].resize(table_.names[column].size(), no_row);
      std::size_t& earlier = first_rows_[column][index];
      if (earlier == no_row) earlier = table_.lines.size();
      if (earlier == table_.lines.size() || !wanted_[column].has(TABUSA_COLUMN_UNIQUE)) continue;
      const auto before = std::span(table_.cells).subspan(earlier * wanted_.size(), wanted_.size());
      const auto is_same = [](double a, double b) { return a == b || std::isnan(a + b); };
      if (!is_open_[column] && std::ranges::equal(before, record, is_same) &&
          std::ranges::none_of(before, [](double cell) { return std::isnan(cell); })) {
        return true;
      }
      refuse_repeat(column, record, earlier, line);
    }
    return false;
  }

  [[noreturn]] void refuse_repeat(std::size_t column, std::span<const double> record,
                                  std::size_t earlier, std::size_t line) const {
    const auto mention = [&](std::size_t place, double cell) {
      if (std::isnan(cell)) return std::string("nothing");
      return holds_names(wanted_[place])
                 ? table_.names[place].mention(static_cast<std::int32_t>(cell))
                 : fmt::format("{}", cell);
    };
    const std::string subject =
        fmt::format("{} {}", wanted_[column].noun(), mention(column, record[column]));
    if (wanted_.size() != 2 || !std::ranges::all_of(wanted_, holds_names)) {
      source_.fail(line, "{} is listed here and on line {}", subject, table_.lines[earlier]);
    }
    const std::size_t other = 1 - column;
    source_.fail(line, "{0} is {1} {2} {3} here, but {2} {4} on line {5}", subject,
                 column == 0 ? "put" : "given", column == 0 ? "at" : "to",
                 mention(other, record[other]), mention(other, table_.cells[2 * earlier + other]),
                 table_.lines[earlier]);
  }

  void require_all(std::size_t column) {
    const Names& names = table_.names[column];
    const Names* known = wanted_[column].known;
    if (known != nullptr && names.size() != known->size()) {
      source_.fail(0, "each {} needs a row, but there are {} and the file has {}",
                   wanted_[column].noun(), known->size(), names.size());
    }
    first_rows_[column].resize(names.size(), no_row);
    for (std::int32_t index = 0; index < names.size(); ++index) {
      if (first_rows_[column][index] != no_row) continue;
      source_.fail(0, "{} {} has no {}", wanted_[column].noun(), names.mention(index),
                   wanted_.size() > 1 ? wanted_[column == 0 ? 1 : 0].noun() : "row");
    }
  }

  Sheet sheet_;
  const Source& source_;
  std::span<const Column> wanted_;
  std::size_t most_rows_;
  TableColumns found_;
  // 1 if the sheet leaves the first column out, else 0.
  std::size_t implied_;
  std::vector<bool> is_open_;
  Table table_;
  // For each column and name, the first row that has it.
  std::vector<std::vector<std::size_t>> first_rows_;
};

}  // namespace

Table read_table(const Source& source, std::span<const Column> columns, std::size_t most_rows) {
  if (source.array() != nullptr) return table_from_array(source, columns, most_rows);
  return Reader(source, columns, most_rows).read();
}

}  // namespace tabusa::formats
