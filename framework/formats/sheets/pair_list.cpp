#include "formats/sheets/pair_list.hpp"

#include <array>

#include "formats/sheets/lists.hpp"
#include "formats/sheets/name_index.hpp"
#include "formats/sheets/ratings.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

class PairListReader {
 public:
  PairListReader(const Sheet& sheet, const PairColumns& columns, const Request& request)
      : sheet_(sheet),
        source_(sheet.source()),
        columns_(columns),
        request_(request),
        tos_(request.square() ? froms_ : other_names_) {}

  Matrix read() {
    if (columns_.rows.empty()) source_.fail(0, "the list has no rows");
    if (columns_.value && request_.meaning == TABUSA_READ_FLOWS &&
        holds_ratings(columns_.rows, *columns_.value)) {
      ratings_.emplace(source_);
    }
    if (!columns_.value && request_.meaning != TABUSA_READ_GRAPH) {
      source_.inform(0, "the pairs have no values, so each counts 1");
    }
    NumberReader numbers(source_, sheet_.separator(), request_.takes_infinity());
    numbers.read_all([&] { read_pairs(numbers); });
    if (pairs_.empty()) source_.fail(0, "the list has no pairs");

    Matrix matrix = NameIndex::settle(froms_, tos_, pairs_, source_);
    check_size(source_, matrix.rows.size(), matrix.columns.size(), request_);
    matrix.is_list = matrix.is_sparse = true;
    enter_pairs(matrix);
    if (columns_.size) number_all(matrix, *columns_.size);
    return matrix;
  }

 private:
  void read_pairs(NumberReader& numbers) {
    std::vector<std::size_t> values;
    if (columns_.value) values.push_back(*columns_.value);
    const std::array names{columns_.from, columns_.to};
    FurtherColumns further;
    if (columns_.heading != nullptr) {
      further = {sheet_, *columns_.heading, names, values, advice_on_columns(source_)};
    }
    const std::size_t least = std::max(std::ranges::max(names), columns_.value.value_or(0)) + 1;
    pairs_.clear();
    for (Rows rows = sheet_.rows_from(columns_.rows.front().position); rows.next_filled();) {
      if (pairs_.size() % 65536 == 65535) source_.stop_if_asked();
      if ((rows[columns_.from].empty() || rows[columns_.to].empty()) && take_lone_name(rows)) {
        continue;
      }
      sheet_.require_columns(rows, least, columns_.count);
      further.watch(rows);
      const std::int32_t from = index_of(froms_, rows, columns_.from);
      pairs_.push_back(
          {from, index_of(tos_, rows, columns_.to), value(numbers, rows), rows.line()});
    }
  }

  // A row with one name holds the totals, or something that is in no pair.
  bool take_lone_name(const Rows& rows) {
    const std::string_view name = rows[rows[columns_.from].empty() ? columns_.to : columns_.from];
    if (names_totals(name)) {
      source_.inform(rows.line(), "the row {} is left out", in_quotes(name));
      return true;
    }
    if (columns_.value || name.empty()) return false;
    if (lone_line_ == 0) lone_line_ = rows.line();
    if (lone_line_ == rows.line()) {
      source_.warn(rows.line(),
                   "a name that stands alone, such as {}, is read as one without pairs",
                   in_quotes(name));
    }
    froms_.index_of(name);
    return true;
  }

  std::int32_t index_of(NameIndex& name_index, const Rows& rows, std::size_t column) const {
    if (rows[column].empty()) {
      source_.fail(rows.line(), "the name in column {} is missing", column + 1);
    }
    const std::int32_t index = name_index.index_of(rows[column]);
    // Some spellings may yet be merged.
    if (index / 2 >= request_.largest) {
      source_.fail(rows.line(), "the list has more names than the limit of {}", request_.largest);
    }
    return index;
  }

  double value(NumberReader& numbers, const Rows& rows) const {
    if (!columns_.value) return 1;
    if (ratings_ && is_rating(rows[*columns_.value])) return (*ratings_)[rows[*columns_.value]];
    const double number = sheet_.value(numbers, rows, *columns_.value);
    return std::isnan(number) ? 0 : number;
  }

  void enter_pairs(Matrix& matrix) const {
    const bool is_graph = request_.meaning == TABUSA_READ_GRAPH;
    const bool adds_up = request_.meaning == TABUSA_READ_FLOWS || (is_graph && columns_.value);
    std::size_t repeats = 0, first_repeat = SIZE_MAX;
    std::vector<Entry>& entries = matrix.entries;
    entries.reserve(pairs_.size());
    for (const auto& [row, column, value, line] : pairs_) {
      if (entries.empty() || entries.back().row != row || entries.back().column != column) {
        entries.push_back({row, column, value});
        continue;
      }
      ++repeats;
      first_repeat = std::min(first_repeat, line);
      if (adds_up) {
        entries.back().value += value;
        if (std::isinf(entries.back().value) && !std::isinf(value) && !request_.takes_infinity()) {
          source_.fail(line, "the values of this pair add up to more than a number can hold");
        }
      } else if (entries.back().value != value) {
        source_.fail(line, "{} to {} is given as {} here, but as {} above",
                     matrix.rows.mention(row), matrix.columns.mention(column), value,
                     entries.back().value);
      }
    }
    if (repeats > 0 && adds_up) {
      source_.warn(first_repeat, "rows that repeat a pair are added up: {} in all, from here on",
                   repeats);
    } else if (repeats > 0 && is_graph) {
      source_.inform(first_repeat, "rows that repeat a pair count once: {} in all", repeats);
    }
  }

  // With a stated size, the vertices that are in no pair count too.
  void number_all(Matrix& matrix, std::int64_t size) const {
    check_size(source_, size, size, request_);
    const std::int64_t first = matrix.rows[0] == "0" ? 0 : 1;
    std::vector<std::int32_t> indices;
    for (const std::string& name : matrix.rows.texts()) {
      const std::int64_t number = parse_digits(name).value_or(-1);
      if (number < first || number >= first + size) {
        source_.fail(0, "there is a vertex {}, but the first line numbers them {} to {}",
                     in_quotes(name), first, first + size - 1);
      }
      indices.push_back(static_cast<std::int32_t>(number - first));
    }
    Names all = Names::numbered(first == 1 ? static_cast<std::int32_t>(size) : 0);
    while (all.size() < size) all.add(std::to_string(all.size()));
    // "07" and "7" would meet.
    if (std::ranges::adjacent_find(indices) != indices.end()) {
      source_.fail(0, "the number of one vertex is written in two ways");
    }
    rearrange(matrix, all, indices, all, indices);
  }

  const Sheet& sheet_;
  const Source& source_;
  const PairColumns& columns_;
  const Request& request_;
  std::optional<Ratings> ratings_;
  NameIndex froms_, other_names_;
  NameIndex& tos_;
  std::vector<Pair> pairs_;
  std::size_t lone_line_ = 0;
};

}  // namespace

Matrix read_pair_list(const Sheet& sheet, const PairColumns& columns, const Request& request) {
  return PairListReader(sheet, columns, request).read();
}

}  // namespace tabusa::formats
