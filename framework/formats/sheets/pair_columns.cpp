#include "formats/sheets/pair_columns.hpp"

#include <array>
#include <set>

#include "formats/sheets/grid.hpp"
#include "formats/sheets/headings.hpp"
#include "formats/sheets/lists.hpp"
#include "formats/sheets/ratings.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

PairColumns in_order(const Row& row, std::span<const Row> rows, const Row* heading) {
  const auto value = row.width() > 2 ? std::optional(row.first + 2) : std::nullopt;
  return {row.first, row.first + 1, value, row.first + row.width(), rows, heading};
}

// The first other column that holds values, whatever it is called.
std::optional<std::size_t> column_of_values(const PairColumns& columns) {
  for (std::size_t column = columns.heading->first; column < columns.count; ++column) {
    if (column == columns.from || column == columns.to) continue;
    const auto has_value = [&](const Row& row) {
      return !is_blank(row[column]) && !is_word(row[column]);
    };
    if (std::ranges::any_of(columns.rows, has_value) || holds_ratings(columns.rows, column)) {
      return column;
    }
  }
  return std::nullopt;
}

// "exam" from "Exam 1", "exam_b" or "examA".
std::string stem_of(std::string_view name) {
  if (name.size() > 2 && std::string_view("ABab").find(name.back()) != std::string_view::npos) {
    name.remove_suffix(1);
  }
  return case_folded(name.substr(0, name.find_last_not_of("0123456789 _-.") + 1));
}

// Whether the row starts like "Exam 1,Exam 2", has more headings, and stands above pairs of names.
bool heads_names_and_more(const Sheet& sheet, std::size_t index) {
  const Row& top = sheet.head()[index];
  const std::size_t second = top.first + 1;
  const std::span<const Row> rows = std::span(sheet.head()).subspan(index + 1);
  const auto is_pair = [&](const Row& row) {
    return row.first == top.first && is_word(row.lead()) && is_word(row[second]);
  };
  return top.width() > 2 && is_word(top.lead()) && stem_of(top.lead()) == stem_of(top[second]) &&
         stem_of(top.lead()) != stem_of(top[second + 1]) && !rows.empty() &&
         std::ranges::all_of(rows, is_pair) && stem_of(top.lead()) != stem_of(rows[0].lead());
}

std::optional<PairColumns> columns_by_heading(const Sheet& sheet, std::size_t index,
                                              const Request& request) {
  const Row& row = sheet.head()[index];
  auto from = find_heading(row, headings::from), to = find_heading(row, headings::to);
  if (!request.square() && !(from && to)) {
    from = find_heading(row, headings::facility);
    to = find_heading(row, headings::location);
    // Or it is a matrix that starts facility, Site 1, Site 2.
    if (to && !is_one_of(row[*to], headings::location)) return std::nullopt;
  }
  if (request.square() && !(from && to) && heads_names_and_more(sheet, index)) {
    from = row.first;
    to = row.first + 1;
    sheet.source().inform(row.position.line, "{} and {} are read as from and to",
                          in_quotes(row[*from]), in_quotes(row[*to]));
  }
  if (!from || !to || from == to) {
    if (row.width() != 3 || !is_one_of(row.cells.back(), headings::value)) return std::nullopt;
    return in_order(row, rows_under(sheet, index, std::array{row.first, row.first + 1}), &row);
  }
  PairColumns columns{*from,
                      *to,
                      chosen_column(sheet, row),
                      row.cells.size(),
                      rows_under(sheet, index, std::array{*from, *to}),
                      &row};
  const auto has_value = [&] {
    return columns.value && columns.value != from && columns.value != to;
  };
  if (!has_value()) columns.value = find_heading(row, headings::value);
  if (has_value()) return columns;
  // Above nothing but numbers, "Source" and "Target" may be two of a matrix's names.
  const bool may_be_square = columns.rows.size() == row.width() || row.width() > 20;
  if (row.width() > 3 && may_be_square && !columns.rows.empty() &&
      !is_word(columns.rows.front()[*to])) {
    return std::nullopt;
  }
  columns.value = column_of_values(columns);
  if (!columns.value && !request.square()) {
    sheet.source().fail(row.position.line,
                        "a list needs one column of values beside {} and {}; head it \"value\"",
                        in_quotes(row[*from]), in_quotes(row[*to]));
  }
  return columns;
}

// Whatever the heading, two names and a value are no row of a matrix.
std::optional<PairColumns> columns_by_content(const Sheet& sheet) {
  const std::span<const Row> head = sheet.head();
  const auto has_value = [](const Row& row) {
    return row.width() == 3 && (!is_word(row.cells.back()) || is_rating(row.cells.back()));
  };
  const auto first = std::ranges::find_if(head, has_value);
  const auto pairs = std::count_if(first, head.end(), [&](const Row& row) {
    const std::string_view second = row[row.first + 1];
    return has_value(row) && is_word(second) && !(is_rating(second) && is_rating(row.cells.back()));
  });
  if (2 * pairs <= head.end() - first) return std::nullopt;
  const Row* heading = first != head.begin() && first[-1].width() == 3 ? &first[-1] : nullptr;
  if (heading != nullptr) {
    sheet.source().inform(heading->position.line, "{}, {} and {} are read as from, to and value",
                          in_quotes(heading->lead()), in_quotes((*heading)[heading->first + 1]),
                          in_quotes(heading->cells.back()));
  }
  return in_order(heading != nullptr ? *heading : *first, {first, head.end()}, heading);
}

// Whether the first row heads a list of two names. It may do so only if its names never come again.
bool heads_names(const Sheet& sheet, std::span<const Row> rows) {
  if (rows.size() < 2) return false;
  const Row& top = rows.front();
  for (Rows rest = sheet.rows_from(rows[1].position); rest.next_filled();) {
    for (const std::size_t column : {top.first, top.first + 1}) {
      if (rest[column] == top.lead() || rest[column] == top.cells.back()) return false;
    }
  }
  const std::string stem = stem_of(top.lead());
  const bool is_heading = (stem == stem_of(top.cells.back()) && stem != stem_of(rows[1].lead())) ||
                          (is_one_of(top.lead(), "u|i|first|left|head|parent") &&
                           is_one_of(top.cells.back(), "v|j|second|right|tail|child"));
  if (is_heading) {
    sheet.source().inform(top.position.line, "{} and {} are read as headings",
                          in_quotes(top.lead()), in_quotes(top.cells.back()));
  } else {
    sheet.source().warn(top.position.line,
                        "{} and {} are read as a pair, though they are in no other; if they are "
                        "headings, write from and to instead",
                        in_quotes(top.lead()), in_quotes(top.cells.back()));
  }
  return is_heading;
}

bool joins_numbers(const Row& row) {
  return parse_whole(row.lead()) && parse_whole(row[row.first + 1]);
}

// Whether the first row gives the numbers of vertices and of the pairs that follow.
bool states_size(const Sheet& sheet, std::span<const Row> rows) {
  if (rows.size() < 2 || rows[0].width() != 2 || !joins_numbers(rows[0])) return false;
  const auto size = parse_whole(rows[0].lead()), stated = parse_whole(rows[0].cells.back());
  std::int64_t count = 0;
  bool all_within = true;
  for (Rows rest = sheet.rows_from(rows[1].position); rest.next_filled(); ++count) {
    all_within &=
        parse_whole(rest[rows[1].first]) <= size && parse_whole(rest[rows[1].first + 1]) <= size;
    if (!all_within && rows[1].width() == 2) return false;
  }
  if (count != stated && rows[1].width() == 3) {
    sheet.source().fail(rows[0].position.line, "this line announces {} pairs, but {} follow",
                        stated.value_or(0), count);
  }
  // Among so few bare pairs, the first may well fit by chance.
  return count == stated && (count > 3 || rows[1].width() == 3);
}

// A few rows of numbers may be a matrix as well as a list.
bool is_rather_a_matrix(const Sheet& sheet, const Request& request, std::span<const Row> rows) {
  if (request.square() && rows.size() > 5) return false;
  Matrix matrix;
  try {
    matrix = read_grid(sheet.quiet(), request);
  } catch (const InputError&) {
    return false;
  }
  if (!request.square()) return true;
  bool has_zero_diagonal = true;
  for (std::int32_t i = 0; i < matrix.rows.size(); ++i) has_zero_diagonal &= !(matrix(i, i) > 0);
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (const Row& row : rows) {
    const std::string_view from = row.lead(), to = row[row.first + 1];
    if (from == to || !pairs.emplace(from, to).second) return true;
  }
  if (has_zero_diagonal) return true;
  if (request.meaning == TABUSA_READ_GRAPH) return false;
  const auto joins_few = [&](const Row& row) {
    return std::max(parse_whole(row.lead()), parse_whole(row[row.first + 1])) <=
           std::ssize(rows) + 1;
  };
  if (rows.size() < 3 || !std::ranges::all_of(rows, joins_few)) return true;
  sheet.source().warn(0,
                      "these rows are read as a matrix; if they are pairs, put the heading {} "
                      "above them",
                      rows.back().width() == 2 ? "from,to" : "from,to,value");
  return true;
}

}  // namespace

bool holds_ratings(std::span<const Row> rows, std::size_t column) {
  const auto is_telling = [&](const Row& row) {
    return is_rating(row[column]) && !is_one_of(row[column], "x");
  };
  return std::ranges::any_of(rows, is_telling) &&
         std::ranges::none_of(rows, [&](const Row& row) { return is_number(row[column]); });
}

std::optional<PairColumns> find_pair_columns(const Sheet& sheet, const Request& request) {
  const std::vector<Row>& head = sheet.head();
  for (std::size_t i = 0; i < head.size() && head[i].count(is_number) < 2; ++i) {
    if (!may_head_list(sheet, i)) continue;
    if (const auto columns = columns_by_heading(sheet, i, request)) return columns;
  }
  return columns_by_content(sheet);
}

std::optional<PairColumns> guess_pair_columns(const Sheet& sheet, const Request& request) {
  std::span<const Row> rows = sheet.head();
  if (rows.empty() || request.open()) return std::nullopt;
  const Row& model = rows[rows.size() * 2 / 3];
  const std::size_t width = model.width();
  if (width != 3 && (width != 2 || !request.square())) return std::nullopt;
  const auto is_title = [&](const Row& row) {
    const bool is_sentence = sheet.separator() == ' ' ? row.width() != width : row.width() == 1;
    return row.lead().starts_with('%') || (is_sentence && row.count(is_word) > 0);
  };
  while (&rows.front() != &model && is_title(rows.front())) rows = rows.subspan(1);
  const auto all = [&](std::span<const Row> some, auto test) {
    return std::ranges::all_of(some, [&](const Row& row) {
      return row.first == model.first && row.width() <= width && test(row);
    });
  };

  if (width == 2 && is_word(model.cells.back()) && all(rows, [](auto&) { return true; })) {
    const bool has_heading = heads_names(sheet, rows);
    return in_order(model, rows.subspan(has_heading ? 1 : 0), has_heading ? &rows[0] : nullptr);
  }
  const Row* heading = rows.size() > 1 && rows[0].count(is_word) == width ? &rows[0] : nullptr;
  if (heading != nullptr) rows = rows.subspan(1);
  const auto is_full = [&](const Row& row) { return row.width() == width; };
  if (!all(rows, joins_numbers) || !all(rows.subspan(1), is_full) ||
      is_rather_a_matrix(sheet, request, rows)) {
    return std::nullopt;
  }
  PairColumns columns = in_order(model, rows, heading);
  const std::string_view form = width == 2 ? "from,to" : "from,to,value";
  if (request.square() && heading == nullptr && states_size(sheet, rows)) {
    columns.size = parse_whole(rows[0].lead());
    columns.rows = rows.subspan(1);
    sheet.source().inform(rows[0].position.line,
                          "this line is read as the numbers of vertices and of rows of {}", form);
  } else if (request.meaning == TABUSA_READ_GRAPH ||
             (request.meaning == TABUSA_READ_FLOWS && rows.size() > 4)) {
    sheet.source().inform(0, "the rows are read as {}", form);
  } else {
    sheet.source().warn(0, "the rows make no whole matrix, so they are read as {}{}", form,
                        request.meaning == TABUSA_READ_DISTANCES
                            ? "; coordinates need the heading x,y or name,x,y"
                            : "");
  }
  return columns;
}

}  // namespace tabusa::formats
