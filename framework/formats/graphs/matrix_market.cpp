#include "formats/graphs/graph_files.hpp"
#include "formats/graphs/lines.hpp"
#include "formats/text/tokens.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

struct Banner {
  bool is_array, is_pattern;
  // What an entry is multiplied by for the other triangle; 0 if the file lists that too.
  double mirror;
};

Banner read_banner(const Source& source) {
  const std::string_view text = source.text();
  const std::string line = case_folded(text.substr(0, std::min<std::size_t>(text.find('\n'), 200)));
  Tokens words(std::string_view(line).substr(line.find("market") + 6), false);
  const auto take = [&](std::string_view choices) {
    const std::string_view word = words.next();
    if (!is_one_of(word, choices)) {
      source.fail(1, "the Matrix Market banner has {} where it needs {}", in_quotes(word), choices);
    }
    return word;
  };
  take("matrix");
  const bool is_array = take("coordinate|array") == "array";
  const bool is_pattern =
      take(is_array ? "real|double|integer" : "real|double|integer|pattern") == "pattern";
  const std::string_view symmetry = take("general|symmetric|skew-symmetric");
  return {is_array, is_pattern, symmetry == "general" ? 0.0 : symmetry == "symmetric" ? 1 : -1};
}

}  // namespace

bool is_matrix_market(std::string_view text) {
  return case_folded(text.substr(0, 14)) == "%%matrixmarket" || text.starts_with("%MatrixMarket");
}

Matrix read_matrix_market(const Source& source, const Request& request) {
  const Banner banner = read_banner(source);
  Lines lines(source);
  lines.next_filled();
  const std::int64_t rows = lines.whole("the number of rows", 1, request.largest);
  const std::int64_t columns = lines.whole("the number of columns", 1, request.largest);
  if (rows != columns && (request.square() || banner.mirror != 0)) {
    source.fail(lines.number(), "the matrix has {} columns but {} rows, and must be square",
                columns, rows);
  }
  // An array goes down the columns. With a symmetry, each starts on or just below the diagonal.
  const std::int32_t below = banner.mirror < 0 ? 1 : 0;
  const std::int64_t count = !banner.is_array
                                 ? lines.whole("the number of entries", 0, rows * columns * 2)
                             : banner.mirror == 0 ? rows * columns
                                                  : rows * (rows + 1 - 2 * below) / 2;
  lines.require_end();

  Matrix matrix{Names::numbered(static_cast<std::int32_t>(rows)),
                Names::numbered(static_cast<std::int32_t>(columns))};
  Entry entry{below - 1, 0, 1};
  for (std::int64_t done = 0; done < count; ++done) {
    if (!lines.has_word() && !lines.next_filled()) {
      source.fail(lines.number(), "the file ends after {} of its {} entries", done, count);
    }
    if (!banner.is_array) {
      entry.row = lines.index("the row", matrix.rows.size());
      entry.column = lines.index("the column", matrix.columns.size());
    } else if (++entry.row == rows) {
      ++entry.column;
      entry.row = banner.mirror == 0 ? 0 : entry.column + below;
    }
    if (!banner.is_pattern) {
      entry.value = lines.value("the value", request.takes_infinity() && banner.mirror >= 0);
    }
    if (!banner.is_array) lines.require_end();
    matrix.entries.push_back(entry);
    if (banner.mirror != 0 && entry.row != entry.column) {
      matrix.entries.push_back({entry.column, entry.row, banner.mirror * entry.value});
    }
  }
  if (lines.has_word() || lines.next_filled()) {
    source.fail(lines.number(), "there are more entries than the {} that the file announces",
                count);
  }
  const bool adds_up = !banner.is_pattern && request.meaning != TABUSA_READ_DISTANCES;
  if (const std::size_t repeats = merge_repeats(matrix, adds_up, source); repeats > 0 && adds_up) {
    source.warn(0, "entries that repeat a pair are added up: {} in all", repeats);
  }
  return matrix;
}

}  // namespace tabusa::formats
