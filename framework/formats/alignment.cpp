#include "formats/alignment.hpp"

namespace tabusa::formats {
namespace {

// Adds the file's other names, if it has all the known ones. A misspelling would leave one unused.
void add_further(const Names& given, Names& known, std::string_view noun, const Source& source) {
  if (!given.named() || !known.named()) return;
  for (const std::string& name : known.texts()) {
    if (!given.find(name)) return;
  }
  const Names before = known;
  for (const std::string& name : given.texts()) {
    if (!before.find(name)) known.add(name);
  }
  if (known.size() == before.size()) return;
  source.inform(0, "the {} {}{} is in no other file, and is added", noun,
                known.mention(before.size()),
                known.size() > before.size() + 1
                    ? fmt::format(", like {} more,", known.size() - before.size() - 1)
                    : "");
}

// Where each of the file's names stands among the known ones, which take them if they have none.
std::vector<std::int32_t> match(const Names& given, bool is_list, Names& known,
                                std::string_view noun, const Source& source) {
  if (!is_list && given.size() != known.size() && !(given.named() && known.named())) {
    source.fail(0, "each {} needs values here, but there are {} and the file covers {}", noun,
                known.size(), given.size());
  }
  if (!given.named()) return first_indices(given.size());
  const auto is_known = [&](const std::string& name) { return known.find(name).has_value(); };
  if (!known.named() && !is_list && !std::ranges::all_of(given.texts(), is_known)) known = given;
  std::vector<std::int32_t> indices, found_as(known.size(), -1);
  for (std::int32_t i = 0; i < given.size(); ++i) {
    const auto index = known.find(given[i], source, 0);
    if (!index) source.fail(0, "no {} is called {}; {}", noun, given.mention(i), known.overview());
    if (found_as[*index] >= 0) {
      source.fail(0, "{} and {} both stand for the {} {}", given.mention(found_as[*index]),
                  given.mention(i), noun, known.mention(*index));
    }
    found_as[*index] = i;
    indices.push_back(*index);
  }
  for (std::int32_t i = 0; i < known.size() && !is_list; ++i) {
    if (found_as[i] < 0) source.fail(0, "the {} {} has no values here", noun, known.mention(i));
  }
  return indices;
}

}  // namespace

void align(Matrix& matrix, const Request& request, const Source& source) {
  Names rows = request.rows != nullptr ? *request.rows : matrix.rows;
  Names columns = request.columns != nullptr ? *request.columns : matrix.columns;
  if ((request.flags & TABUSA_READ_MORE_ROWS) != 0) {
    add_further(matrix.rows, rows, request.row_noun, source);
    if (!matrix.rows.named() && rows.named() && !rows.find("1")) {
      source.warn(0, "the rows have no names, so they are taken in the order of first mention; {}",
                  rows.overview());
    }
  }
  const auto row_indices = match(matrix.rows, matrix.is_list, rows, request.row_noun, source);
  const auto column_indices =
      match(matrix.columns, matrix.is_list, columns, request.column_noun, source);
  rearrange(matrix, std::move(rows), row_indices, std::move(columns), column_indices);
}

}  // namespace tabusa::formats
