// Matrices, graphs, tables and numbers from a file in any format that the host knows. The contracts
// are in abi/reader.h. A bad file ends the calling function with the host's message.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <tabusa/sdk/names.hpp>
#include <tabusa/sdk/parameter.hpp>

namespace tabusa::sdk {

// Put those that suit your files into your parameter table, and the reader follows them.
inline constexpr auto decimal_parameter =
    choice("decimal", "The decimal mark, for files that leave the meaning of 1,234 open",
           "auto point comma")
        .defaults_to("auto");
inline constexpr auto directed_parameter =
    boolean("directed", "Take a listed pair one way only, and do not mirror it for the way back")
        .defaults_to("false");
inline constexpr auto column_parameter =
    text("column", "The heading of the column of numbers to use, if a list has several");
inline constexpr auto ratings_parameter =
    text("ratings", "What closeness ratings count; if unset, A=4 E=3 I=2 O=1 U=0 X=-1");
inline constexpr auto metric_parameter =
    choice("metric",
           "How far apart locations are that have coordinates: along the axes, or in a straight "
           "line",
           "manhattan euclidean")
        .defaults_to("manhattan");

// In `recognise` there is no setup: pass this instead.
inline const Setup quietly{nullptr};

namespace detail {

inline const tabusa_reader& reader_of(const File& file) {
  if (file.origin == nullptr) throw std::logic_error("only a file from the host can be read");
  if (!TABUSA_HAS_READER(file.origin)) throw std::runtime_error("it needs a newer Tabusa");
  return *file.origin->reader;
}

// Calls one of the reader's functions, and takes charge of its result.
template <class Result, class Function, class... Arguments>
std::shared_ptr<const Result> read_with(Function tabusa_reader::*function, const File& file,
                                        const Setup& setup, Arguments... arguments) {
  const tabusa_reader& reader = reader_of(file);
  const Result* result = nullptr;
  Relayed::unless_ok((reader.*function)(file.origin, setup.host(), arguments..., &result));
  return {result, [&reader](const Result* owned) { reader.release(owned->host_data); }};
}

}  // namespace detail

// "flow.csv: the text (line 3)". The line 0 stands for none.
inline std::string about(const File& file, std::size_t line, const std::string& text) {
  return std::string(file.name) + ": " + text +
         (line == 0 ? "" : " (line " + std::to_string(line) + ")");
}

inline std::string_view format_of(const File& file) {
  return detail::reader_of(file).format(file.origin);
}

// The parts of an instance: the sheets of a workbook that comes alone, or else the files.
inline std::vector<File> sheets_of(std::span<const File> files, const Setup& setup) {
  if (files.size() != 1) return {files.begin(), files.end()};
  const tabusa_file* const* sheets = nullptr;
  std::size_t count = 0;
  Relayed::unless_ok(
      detail::reader_of(files[0]).sheets(files[0].origin, setup.host(), &sheets, &count));
  std::vector<File> parts;
  for (const tabusa_file* sheet : std::span(sheets, count)) parts.push_back(File::from(*sheet));
  return parts;
}

using Entry = tabusa_entry;

struct MatrixRequest {
  std::int32_t meaning = TABUSA_READ_VALUES;
  std::uint32_t flags = 0;
  std::int32_t largest = 0;
  // The rows and columns that another file gave, as in `items.view("item")`.
  std::optional<tabusa_names> rows = {}, columns = {};
};

// Copies share the values.
class Matrix {
 public:
  explicit Matrix(std::shared_ptr<const tabusa_matrix> matrix)
      : rows(Names::from(matrix->rows)),
        columns(matrix->columns.items == matrix->rows.items && rows.named()
                    ? rows
                    : Names::from(matrix->columns)),
        matrix_(std::move(matrix)) {}

  Names rows, columns;

  std::string_view corner() const { return matrix_->rows.heading; }
  bool is_list() const { return matrix_->is_list != 0; }
  bool is_sparse() const { return matrix_->values == nullptr; }
  bool is_points() const { return matrix_->is_points != 0; }
  // Unless it is sparse.
  std::span<const double> row(std::int32_t index) const {
    const auto width = static_cast<std::size_t>(matrix_->columns.count);
    return {matrix_->values + index * width, width};
  }
  double operator()(std::int32_t index, std::int32_t column) const { return row(index)[column]; }
  // If it is sparse.
  std::span<const Entry> entries() const { return {matrix_->entries, matrix_->entry_count}; }

 private:
  std::shared_ptr<const tabusa_matrix> matrix_;
};

inline Matrix read_matrix(const File& file, const Setup& setup, const MatrixRequest& wanted = {}) {
  const tabusa_matrix_request request{sizeof(request),
                                      wanted.meaning,
                                      wanted.flags,
                                      wanted.largest,
                                      wanted.rows ? &*wanted.rows : nullptr,
                                      wanted.columns ? &*wanted.columns : nullptr};
  return Matrix(
      detail::read_with<tabusa_matrix>(&tabusa_reader::read_matrix, file, setup, &request));
}

struct Graph {
  Names vertices;
  // From `row` to `column`, in that order. An undirected edge is two arcs, and a loop is one.
  std::vector<Entry> arcs;

  // For each vertex, the others that an arc joins to it either way, in order.
  std::vector<std::vector<std::int32_t>> neighbours() const {
    std::vector<std::vector<std::int32_t>> lists(vertices.size());
    for (const Entry& arc : arcs) {
      if (arc.row == arc.column) continue;
      lists[arc.row].push_back(arc.column);
      lists[arc.column].push_back(arc.row);
    }
    for (std::vector<std::int32_t>& list : lists) {
      std::ranges::sort(list);
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    return lists;
  }
};

inline Graph read_graph(const File& file, const Setup& setup, std::int32_t most_vertices = 0) {
  const Matrix matrix =
      read_matrix(file, setup, {TABUSA_READ_GRAPH, TABUSA_READ_SPARSE, most_vertices});
  return {matrix.rows, {matrix.entries().begin(), matrix.entries().end()}};
}

struct Column {
  const char* headings;
  std::uint32_t flags = 0;
  const Names* known = nullptr;
};

// A column in which no name comes twice, and one in which each of the known names comes once.
inline constexpr std::uint32_t unique_names = TABUSA_COLUMN_NAMES | TABUSA_COLUMN_UNIQUE;
inline constexpr std::uint32_t each_name_once = unique_names | TABUSA_COLUMN_COMPLETE;

class Table {
 public:
  Table(std::shared_ptr<const tabusa_table> table, std::size_t width)
      : table_(std::move(table)), width_(width) {}

  std::size_t size() const { return table_->row_count; }
  bool is_headed() const { return table_->is_headed != 0; }
  std::size_t line(std::size_t row) const { return table_->lines[row]; }
  Names names(std::size_t column) const { return Names::from(table_->names[column]); }
  // NaN if the cell is empty.
  double number(std::size_t row, std::size_t column) const {
    return table_->cells[row * width_ + column];
  }
  // The place of the cell's name among its column's names; -1 if it is empty.
  std::int32_t index(std::size_t row, std::size_t column) const {
    return std::isnan(number(row, column)) ? -1 : static_cast<std::int32_t>(number(row, column));
  }

 private:
  std::shared_ptr<const tabusa_table> table_;
  std::size_t width_;
};

inline Table read_table(const File& file, const Setup& setup, std::initializer_list<Column> wanted,
                        std::size_t most_rows = SIZE_MAX) {
  std::vector<tabusa_names> known;
  known.reserve(wanted.size());
  std::vector<tabusa_column> columns;
  for (const Column& column : wanted) {
    if (column.known != nullptr) known.push_back(column.known->view(""));
    columns.push_back(
        {column.headings, column.flags, column.known != nullptr ? &known.back() : nullptr});
  }
  return {detail::read_with<tabusa_table>(&tabusa_reader::read_table, file, setup, columns.data(),
                                          columns.size(), most_rows),
          columns.size()};
}

class Numbers {
 public:
  explicit Numbers(std::shared_ptr<const tabusa_numbers> numbers) : numbers_(std::move(numbers)) {}

  std::span<const double> values() const { return {numbers_->values, numbers_->count}; }
  std::size_t size() const { return numbers_->count; }
  double operator[](std::size_t index) const { return numbers_->values[index]; }

  // The lines that have numbers, from 0, and the numbers on one of them.
  std::size_t row_count() const { return numbers_->line_count; }
  std::span<const double> row(std::size_t index) const {
    const std::size_t end = index + 1 < row_count() ? numbers_->lines[index + 1].first : size();
    return values().first(end).subspan(numbers_->lines[index].first);
  }
  // The line of the file on which a number stands, from 1; that of the last for any beyond it.
  std::size_t line_of(std::size_t index) const {
    const std::span lines(numbers_->lines, numbers_->line_count);
    const auto next = std::ranges::upper_bound(lines, index, {}, &tabusa_line::first);
    return next == lines.begin() ? 0 : next[-1].number;
  }

  std::string_view title() const { return numbers_->title; }
  // The word that ended the numbers before the end of the file, if any, and its line.
  std::string_view word() const { return numbers_->word; }
  std::size_t word_line() const { return numbers_->word_line; }

 private:
  std::shared_ptr<const tabusa_numbers> numbers_;
};

inline Numbers read_numbers(const File& file, const Setup& setup, std::size_t most = SIZE_MAX,
                            std::uint32_t flags = 0) {
  return Numbers(
      detail::read_with<tabusa_numbers>(&tabusa_reader::read_numbers, file, setup, most, flags));
}

}  // namespace tabusa::sdk
