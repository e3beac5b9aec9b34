#include "formats/graphs/graph_files.hpp"
#include "formats/graphs/lines.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

// Leaves the lines after the first word of the first that is no comment, and returns that word.
std::string_view next_key(Lines& lines) {
  while (lines.next_filled()) {
    const std::string_view key = lines.word();
    if (key.front() != 'c') return key;
  }
  return {};
}

}  // namespace

bool is_dimacs(std::string_view text) {
  const Source source("", text.substr(0, 1 << 20));
  Lines lines(source);
  return next_key(lines) == "p" && is_one_of(lines.word(), "edge|edges|col|clq|sp|graph") &&
         parse_digits(lines.word());
}

Matrix read_dimacs(const Source& source, const Request& request) {
  Lines lines(source);
  next_key(lines);
  lines.word();
  const auto size =
      static_cast<std::int32_t>(lines.whole("the number of vertices", 1, request.largest));
  const std::int64_t stated = lines.whole("the number of edges", 0, INT64_C(1) << 40);
  lines.require_end();

  Matrix matrix{Names::numbered(size), Names::numbered(size)};
  const bool directed = source.directed();
  std::int64_t count = 0;
  for (std::string_view key; !(key = next_key(lines)).empty();) {
    if (key == "n" || key == "v" || key == "d" || key == "x") {
      source.warn(0, "the lines that start with {} describe vertices, and are left out",
                  in_quotes(key));
      continue;
    }
    if (key != "e" && key != "a") {
      source.fail(lines.number(), "a line of a DIMACS graph starts with c, e or a, not with {}",
                  in_quotes(key));
    }
    const std::int32_t from = lines.index("a vertex", size), to = lines.index("a vertex", size);
    const double weight = lines.has_word() ? lines.value("the weight") : 1;
    lines.require_end();
    matrix.entries.push_back({from, to, weight});
    if (key == "e" && !directed) matrix.entries.push_back({to, from, weight});
    ++count;
  }
  // Many files list each edge both ways, and the header may count either.
  merge_repeats(matrix, false, source);
  if (count < stated && 2 * count != stated) {
    source.fail(lines.number(), "the file ends after {} of the {} edges that it announces", count,
                stated);
  }
  if (count != stated && count != 2 * stated) {
    source.warn(0, "the file announces {} edges, but has {}", stated, count);
  }
  return matrix;
}

}  // namespace tabusa::formats
