#include "qap/sheets/pair_list.hpp"

#include "qap/sheets/headings.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {
namespace {

struct Columns {
  std::size_t from, to, value;
  // Nothing may stand beyond this many.
  std::size_t count;
  // The heading, or else the first pair.
  Position start;
  bool has_heading = true;
};

Columns in_order(const Row& row, bool is_heading) {
  return {row.first, row.first + 1, row.first + 2, row.first + 3, row.position, is_heading};
}

std::optional<Columns> columns_by_heading(const Sheet& sheet, std::size_t index, const Axes& axes) {
  const Row& row = sheet.head()[index];
  auto from = find_heading(row, headings::from), to = find_heading(row, headings::to);
  if (!axes.square() && !(from && to)) {
    from = find_heading(row, headings::facility);
    to = find_heading(row, headings::location);
    // Or it is a matrix that starts facility, Site 1, Site 2.
    if (to && !is_one_of(row[*to], headings::location)) return std::nullopt;
  }
  auto value = find_heading(row, headings::value);
  if (!from || !to || from == to) {
    const bool ends_in_value = row.width() == 3 && is_one_of(row.cells.back(), headings::value);
    return ends_in_value ? std::optional(in_order(row, true)) : std::nullopt;
  }
  if (row.width() == 3) value = 3 * row.first + 3 - *from - *to;
  if (value && value != from && value != to) {
    return Columns{*from, *to, *value, row.cells.size(), row.position};
  }
  if (index + 1 < sheet.head().size() && is_word(sheet.head()[index + 1][*to])) {
    sheet.source().fail(row.position.line,
                        "a list needs one column of values beside {} and {}; head it \"value\"",
                        in_quotes(row[*from]), in_quotes(row[*to]));
  }
  return std::nullopt;
}

// Whatever the heading, two names and a number are no row of a matrix.
std::optional<Columns> columns_by_content(const Sheet& sheet) {
  const std::vector<Row>& head = sheet.head();
  const auto has_value = [](const Row& row) {
    return row.width() == 3 && !is_word(row.cells.back());
  };
  const auto first = std::ranges::find_if(head, has_value);
  const auto pairs = std::count_if(first, head.end(), [&](const Row& row) {
    return has_value(row) && is_word(row[row.first + 1]);
  });
  if (2 * pairs <= head.end() - first) return std::nullopt;
  const bool has_heading = first != head.begin() && first[-1].width() == 3;
  if (has_heading) {
    sheet.source().inform(first[-1].position.line, "{}, {} and {} are read as from, to and value",
                          in_quotes(first[-1].lead()), in_quotes(first[-1][first[-1].first + 1]),
                          in_quotes(first[-1].cells.back()));
  }
  return in_order(has_heading ? first[-1] : *first, has_heading);
}

std::optional<Columns> find_columns(const Sheet& sheet, const Axes& axes) {
  const std::vector<Row>& head = sheet.head();
  for (std::size_t i = 0; i < head.size() && head[i].count(is_number) < 2; ++i) {
    if (!may_head_list(sheet, i)) continue;
    if (const auto columns = columns_by_heading(sheet, i, axes)) return columns;
  }
  return columns_by_content(sheet);
}

// Collects names. Folding one is slow, so it remembers each exact spelling.
class Roll {
 public:
  std::int32_t index_of(const Rows& rows, std::size_t column, const Source& source) {
    const std::string_view name = rows[column];
    if (const auto known = indices_.find(name); known != indices_.end()) return known->second;
    if (name.empty()) source.fail(rows.line(), "the name in column {} is missing", column + 1);
    const std::int32_t index = names_.add(name);
    if (index == largest_size) {
      source.fail(rows.line(), "{} is one name more than the limit of {}", in_quotes(name),
                  largest_size);
    }
    return indices_[spellings_.emplace_back(name)] = index;
  }

  // Numbers go by size, and other names as they came. `order` gets the new index of each.
  Names sorted(std::vector<std::int32_t>& order) const {
    std::vector<std::pair<std::int64_t, std::int32_t>> numbers;
    order = first_indices(names_.size());
    for (const std::int32_t index : order) {
      const auto number = parse_digits(names_[index]);
      if (!number) return names_;
      numbers.emplace_back(*number, index);
    }
    std::ranges::sort(numbers);
    Names result;
    for (const auto& [number, index] : numbers) order[index] = result.add(names_[index]);
    return result;
  }

 private:
  Names names_;
  std::deque<std::string> spellings_;
  std::unordered_map<std::string_view, std::int32_t> indices_;
};

class Reader {
 public:
  Reader(const Sheet& sheet, const Columns& columns, bool square, Repeats repeats)
      : sheet_(sheet), columns_(columns), tos_(square ? froms_ : other_roll_), repeats_(repeats) {}

  Table read() {
    NumberReader numbers(sheet_.source(), sheet_.separator());
    numbers.read_all([&] { read_pairs(numbers); });
    if (values_.empty()) sheet_.source().fail(columns_.start.line, "the list has no rows");
    if (repeated_ > 0) {
      sheet_.source().warn(first_repeat_,
                           "rows that repeat a pair are added up: {} in all, from here on",
                           repeated_);
    }
    std::vector<std::int32_t> rows, columns;
    Table table{froms_.sorted(rows), tos_.sorted(columns), {}, true};
    table.values =
        rearranged(values_, rows, columns, std::max(table.rows.size(), table.columns.size()));
    return table;
  }

 private:
  void read_pairs(NumberReader& numbers) {
    const Source& source = sheet_.source();
    values_ = {};
    repeated_ = 0;
    Rows rows = sheet_.rows_from(columns_.start);
    if (columns_.has_heading) rows.next_filled();
    for (std::size_t count = 1; rows.next_filled(); ++count) {
      if (count % 65536 == 0) source.stop_if_asked();
      sheet_.require_columns(rows, std::max({columns_.from, columns_.to, columns_.value}) + 1,
                             columns_.count);
      const std::int32_t from = froms_.index_of(rows, columns_.from, source);
      const std::int32_t to = tos_.index_of(rows, columns_.to, source);
      make_room(std::max(from, to));
      enter(values_(from, to), sheet_.value(numbers, rows, columns_.value), rows);
    }
  }

  void make_room(std::int32_t index) {
    if (index < values_.size()) return;
    const std::vector<std::int32_t> same = first_indices(values_.size());
    values_ = rearranged(values_, same, same, std::min(2 * index + 16, largest_size));
  }

  void enter(double& entry, double value, const Rows& rows) {
    if (std::isnan(value)) value = 0;
    if (std::isnan(entry)) {
      entry = value;
    } else if (repeats_ == Repeats::add_up) {
      entry += value;
      if (repeated_++ == 0) first_repeat_ = rows.line();
    } else if (entry != value) {
      sheet_.source().fail(rows.line(), "{} to {} is given as {} here, but as {} above",
                           in_quotes(rows[columns_.from]), in_quotes(rows[columns_.to]), value,
                           entry);
    }
  }

  const Sheet& sheet_;
  Columns columns_;
  Roll froms_, other_roll_;
  Roll& tos_;
  Repeats repeats_;
  Matrix values_;
  std::size_t repeated_ = 0, first_repeat_ = 0;
};

}  // namespace

std::optional<Table> read_pair_list(const Sheet& sheet, const Axes& axes, Repeats repeats) {
  const std::optional<Columns> columns = find_columns(sheet, axes);
  if (!columns) return std::nullopt;
  return Reader(sheet, *columns, axes.square(), repeats).read();
}

}  // namespace tabusa::qap
