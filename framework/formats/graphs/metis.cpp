#include "formats/graphs/graph_files.hpp"
#include "formats/graphs/lines.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

struct Header {
  std::int64_t vertices, edges;
  // How many numbers about the vertex itself start each line.
  std::int64_t vertex_numbers;
  bool has_weights;
};

// The third number's three digits announce the vertices' sizes, their weights, and edge weights.
// The fourth says how many weights a vertex has.
std::optional<Header> read_header(Lines& lines) {
  if (!lines.next_filled()) return std::nullopt;
  const auto vertices = parse_digits(lines.word()), edges = parse_digits(lines.word());
  const auto code = lines.has_word() ? parse_digits(lines.word()) : 0;
  const auto weights = lines.has_word() ? parse_digits(lines.word()) : 1;
  if (!vertices || *vertices == 0 || !edges || !code || !weights || lines.has_word() ||
      *code > 111 || *code % 100 > 11 || *code % 10 > 1) {
    return std::nullopt;
  }
  return Header{*vertices, *edges, *code / 100 + *code / 10 % 10 * *weights, *code % 10 == 1};
}

bool has_metis_name(std::string_view name) {
  if (name.ends_with(".gz")) name.remove_suffix(3);
  return name.ends_with(".graph") || name.ends_with(".metis");
}

void require_both_ways(const Matrix& matrix, const Source& source) {
  std::vector<Entry> back;
  back.reserve(matrix.entries.size());
  for (const auto& [row, column, value] : matrix.entries) back.push_back({column, row, value});
  sort_by_pair(back, matrix.rows.size(), matrix.rows.size());
  for (std::size_t i = 0; i < back.size(); ++i) {
    const auto key = [](const Entry& e) { return std::tuple(e.row, e.column, e.value); };
    if (key(matrix.entries[i]) == key(back[i])) continue;
    const auto [one, other, value] = std::min(key(matrix.entries[i]), key(back[i]));
    source.fail(0, "the edge between {} and {} must be listed alike at both of its ends", one + 1,
                other + 1);
  }
}

}  // namespace

bool is_metis(const Source& source) {
  Lines lines(source);
  const std::optional<Header> header = read_header(lines);
  if (!header) return false;
  if (has_metis_name(source.name())) return true;
  std::int64_t vertex = 0, ends = 0;
  // A list of pairs, or a matrix, has as many numbers on every line.
  std::optional<std::int64_t> usual_count;
  bool is_ragged = false;
  while (lines.next()) {
    ++vertex;
    std::int64_t count = 0;
    for (; lines.has_word(); ++count) {
      const auto number = parse_digits(lines.word());
      if (!number || vertex > header->vertices) return false;
      const std::int64_t place = count - header->vertex_numbers;
      if (place < 0 || (header->has_weights && place % 2 == 1)) continue;
      if (*number < 1 || *number > header->vertices || *number == vertex) return false;
      ++ends;
    }
    if (count > 0 && !usual_count) usual_count = count;
    is_ragged |= count > 0 && count != usual_count;
  }
  if (ends != 2 * header->edges || ends == 0) return is_ragged && vertex > 8;
  try {
    if (!is_ragged) read_metis(source.quiet(), {TABUSA_READ_GRAPH, 0, 10'000'000});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Matrix read_metis(const Source& source, const Request& request) {
  Lines lines(source);
  const Header header = read_header(lines).value_or(Header{});
  check_size(source, header.vertices, header.vertices, request);
  const auto size = static_cast<std::int32_t>(header.vertices);
  if (header.vertex_numbers > 0) source.warn(0, "the weights of the vertices are left out");

  Matrix matrix{Names::numbered(size), Names::numbered(size)};
  // An editor may have dropped the empty lines of the last vertices. The count of edges shows that
  // nothing else is missing.
  std::int32_t vertex = 0;
  for (; vertex < size && lines.next(); ++vertex) {
    for (std::int64_t i = 0; i < header.vertex_numbers; ++i) lines.value("the vertex's weight");
    while (lines.has_word()) {
      const std::int32_t other = lines.index("a neighbour", size);
      matrix.entries.push_back({vertex, other, header.has_weights ? lines.value("a weight") : 1});
    }
  }
  if (lines.next_filled()) {
    source.fail(lines.number(), "this METIS graph has more lines than its {} vertices", size);
  }
  if (std::ssize(matrix.entries) != 2 * header.edges) {
    source.fail(0,
                "this METIS graph announces {} vertices and {} edges, each listed at both ends, "
                "but has {} lines with {} neighbours",
                size, header.edges, vertex, matrix.entries.size());
  }
  if (merge_repeats(matrix, false, source) > 0) source.fail(0, "a vertex lists a neighbour twice");
  require_both_ways(matrix, source);
  return matrix;
}

}  // namespace tabusa::formats
