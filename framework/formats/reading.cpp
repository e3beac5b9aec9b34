#include "formats/reading.hpp"

#include "formats/alignment.hpp"
#include "formats/array.hpp"
#include "formats/distances.hpp"
#include "formats/graphs/graph_files.hpp"
#include "formats/sheets/annotations.hpp"
#include "formats/sheets/coordinates.hpp"
#include "formats/sheets/grid.hpp"
#include "formats/sheets/pair_list.hpp"

namespace tabusa::formats {
namespace {

// Nothing unless the format states the size, in which case all that it leaves out is 0.
std::optional<Matrix> read_graph_file(const Source& source, const Request& request) {
  if (is_matrix_market(source.text())) return read_matrix_market(source, request);
  if (is_dimacs(source.text())) return read_dimacs(source, request);
  if (request.square() && is_metis(source)) return read_metis(source, request);
  return std::nullopt;
}

// The forms that are plain to see come first.
Matrix read_sheet(const Source& source, const Request& request) {
  const Sheet sheet(source);
  if (request.meaning == TABUSA_READ_FLOWS && has_coordinate_headings(sheet)) {
    source.fail(0, "these are locations, but the flows come first: flow.csv distance.csv");
  }
  std::optional<PairColumns> columns = find_pair_columns(sheet, request);
  if (request.meaning == TABUSA_READ_DISTANCES) {
    if (const auto points = columns ? std::nullopt : read_points(sheet, request)) {
      return distances_between(*points, source, request);
    }
    if (source.parameter("metric") == "euclidean") {
      source.warn(0, "these are distances, so the metric is not used");
    }
  }
  if (!columns) columns = guess_pair_columns(sheet, request);
  if (columns) return read_pair_list(sheet, *columns, request);
  const std::optional<Sheet> plain = without_annotations(sheet, request.for_dense());
  Matrix grid = read_grid(plain ? *plain : sheet, request.for_dense());
  // Nothing may be left once the remarks and the notes are taken away.
  if (grid.rows.size() == 0 || grid.columns.size() == 0) sheet.fail_without_numbers();
  return grid;
}

// A list of edges, or one triangle of a matrix, has each edge once.
void add_ways_back(Matrix& graph, const Source& source) {
  const bool is_list = graph.is_list;
  if (!is_list) make_sparse(graph);
  const auto has = [&](auto is_in_triangle) {
    return std::ranges::any_of(graph.entries, is_in_triangle);
  };
  if (!is_list && has([](const Entry& entry) { return entry.row < entry.column; }) ==
                      has([](const Entry& entry) { return entry.row > entry.column; })) {
    return;
  }
  if (!is_list) source.inform(0, "one triangle is empty, so the edges are mirrored into it");
  mirror_entries(graph);
  const auto pair_of = [](const Entry& entry) { return std::pair(entry.row, entry.column); };
  for (const auto& [row, column, value] : graph.entries) {
    if (row >= column) continue;
    const Entry& back =
        *std::ranges::lower_bound(graph.entries, std::pair(column, row), {}, pair_of);
    if (back.value == value) continue;
    return source.warn(0,
                       "{} to {} has the weight {} and the way back has {}, yet pairs that are "
                       "listed once count both ways{}",
                       graph.rows.mention(row), graph.rows.mention(column), value, back.value,
                       source.offers("directed") ? "; --param directed=true turns that off" : "");
  }
}

void complete_sheet_of_distances(Matrix& matrix, const Source& source, const Request& request) {
  if (matrix.rows.size() <= request.for_dense().largest) {
    make_dense(matrix);
    return complete_distances(matrix, source);
  }
  source.warn(0, "the distances that are not listed are 0");
  if (!source.directed()) add_ways_back(matrix, source);
}

}  // namespace

const char* format_of(const Document& document) {
  if (document.is_workbook()) return "workbook";
  if (const Matrix* array = document.array())
    return has_coordinate_columns(*array) ? "points" : "array";
  try {
    const Source source = document.source(nullptr);
    if (is_matrix_market(source.text())) return "matrix-market";
    if (is_dimacs(source.text())) return "dimacs";
    if (is_metis(source)) return "metis";
    return has_coordinate_headings(Sheet(source)) ? "points" : "";
  } catch (const InputError&) {
    return "";
  }
}

Matrix read_matrix(const Source& source, const Request& request) {
  Matrix matrix;
  if (source.array() != nullptr) {
    matrix = matrix_from_array(source, request);
    if (request.meaning == TABUSA_READ_GRAPH && !source.directed()) add_ways_back(matrix, source);
  } else if (request.meaning == TABUSA_READ_POINTS) {
    std::optional<Matrix> points = read_points(Sheet(source), request);
    if (!points) source.fail(0, "points need the heading name,x,y or name,latitude,longitude");
    matrix = std::move(*points);
  } else if (std::optional<Matrix> stated = read_graph_file(source, request)) {
    matrix = std::move(*stated);
  } else {
    matrix = is_networkx(source) ? read_networkx(source, request) : read_sheet(source, request);
    if (request.meaning == TABUSA_READ_GRAPH && !source.directed()) add_ways_back(matrix, source);
    if (request.meaning == TABUSA_READ_DISTANCES && !matrix.is_points)
      complete_sheet_of_distances(matrix, source, request);
  }
  if (request.is_compact()) {
    if (matrix.is_sparse) make_sparse(matrix);
    const bool is_short = matrix.rows.size() <= request.for_dense().largest;
    if (matrix.is_points ||
        (matrix.is_sparse && !(is_short && request.meaning == TABUSA_READ_DISTANCES)))
      return matrix;
    check_size(source, matrix.rows.size(), matrix.columns.size(), request.for_dense());
  }
  if (!request.square()) align(matrix, request, source);
  if ((request.flags & TABUSA_READ_SPARSE) != 0) {
    make_sparse(matrix);
    return matrix;
  }
  make_dense(matrix);
  fill_blanks(matrix);
  if (request.meaning == TABUSA_READ_DISTANCES) warn_of_zero_triangle(matrix, source);
  return matrix;
}

}  // namespace tabusa::formats
