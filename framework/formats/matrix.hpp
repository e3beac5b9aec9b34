#pragma once

#include <tabusa/abi/reader.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "formats/names.hpp"

namespace tabusa::formats {

using Entry = tabusa_entry;

// What a file says about pairs of things.
struct Matrix {
  Names rows, columns;
  // The text above the rows' names.
  std::string corner = {};
  // A list names only those that it has a value for, and in no particular order.
  bool is_list = false;
  bool is_sparse = false;
  // Unless it is sparse: row by row, with NaN where nothing is said.
  std::vector<double> values = {};
  // If it is sparse: by row and then by column, and no pair twice.
  std::vector<Entry> entries = {};
  // Distances that have been left as a row of coordinates for each location.
  bool is_points = false;

  // Throws std::bad_alloc for more than 2^28 values, since a small file may ask for any number.
  static Matrix blank(Names rows, Names columns);

  double& operator()(std::int32_t row, std::int32_t column) { return values[at(row, column)]; }
  double operator()(std::int32_t row, std::int32_t column) const { return values[at(row, column)]; }
  std::size_t at(std::int32_t row, std::int32_t column) const {
    return static_cast<std::size_t>(row) * columns.size() + column;
  }
};

// What the reader of a matrix wants; see tabusa_matrix_request.
struct Request {
  std::int32_t meaning = TABUSA_READ_VALUES;
  std::uint32_t flags = 0;
  std::int32_t largest = 5000;
  // Either may be null.
  const Names *rows = nullptr, *columns = nullptr;
  // What messages call one of each.
  std::string_view row_noun = "row", column_noun = "column";

  // Whether it is about pairs of the same things.
  bool square() const { return meaning != TABUSA_READ_VALUES; }
  // Whether it is a rectangle whose size the file alone must tell.
  bool open() const { return !square() && (rows == nullptr || columns == nullptr); }
  bool takes_infinity() const { return (flags & TABUSA_READ_INFINITY) != 0; }
  bool is_compact() const { return (flags & TABUSA_READ_COMPACT) != 0; }
  // The same request, for what has to be kept as a full matrix.
  Request for_dense() const {
    Request dense = *this;
    if (is_compact()) dense.largest = std::min(largest, Request().largest);
    return dense;
  }
};

// The most rows, and the most columns, for a request that does not say.
inline std::int32_t usual_largest(const Request& request) {
  const bool is_dense = (request.flags & (TABUSA_READ_SPARSE | TABUSA_READ_COMPACT)) == 0;
  return is_dense && request.meaning != TABUSA_READ_POINTS ? 5000 : 10'000'000;
}

// Fails if a matrix of this size is more than the request allows.
void check_size(const Source& source, std::int64_t rows, std::int64_t columns,
                const Request& request);

// 0, 1, 2 and so on.
std::vector<std::int32_t> first_indices(std::int32_t count);

// Moves each row and column to the given index among new ones. Those beyond the lists are dropped.
void rearrange(Matrix& matrix, Names rows, std::span<const std::int32_t> row_indices, Names columns,
               std::span<const std::int32_t> column_indices);

void make_dense(Matrix& matrix);
// Writes 0 where a dense matrix has NaN.
void fill_blanks(Matrix& matrix);
// It leaves out the zeros.
void make_sparse(Matrix& matrix);

// Gives each entry of a sparse matrix to the way back too, unless that has its own.
void mirror_entries(Matrix& matrix);

// Puts entries, or things that hold one, in order by row and then by column. Equal ones keep their
// order. It takes linear time.
template <class Item>
void sort_by_pair(std::vector<Item>& items, std::int32_t rows, std::int32_t columns) {
  const auto pair_of = [](const Item& item) { return std::pair(item.row, item.column); };
  if (std::ranges::is_sorted(items, {}, pair_of)) return;
  std::vector<Item> sorted(items.size());
  for (const auto key : {&Item::column, &Item::row}) {
    std::vector<std::size_t> starts(static_cast<std::size_t>(std::max(rows, columns)) + 1);
    for (const Item& item : items) ++starts[item.*key + 1];
    for (std::size_t i = 1; i < starts.size(); ++i) starts[i] += starts[i - 1];
    for (const Item& item : items) sorted[starts[item.*key]++] = item;
    items.swap(sorted);
  }
}

}  // namespace tabusa::formats
