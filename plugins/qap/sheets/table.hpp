#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "qap/matrix.hpp"
#include "qap/names.hpp"

namespace tabusa::qap {

// What one spreadsheet says.
struct Table {
  Names rows, columns;
  // Large enough for both. NaN where nothing is said.
  Matrix values;
  // A list names only those that it has a value for, and in no particular order.
  bool is_list = false;
};

// What a sheet must describe: pairs of the same things, or these facilities at these locations.
struct Axes {
  const Names* facilities = nullptr;
  const Names* locations = nullptr;

  bool square() const { return facilities == nullptr; }
};

inline std::vector<std::int32_t> first_indices(std::int32_t count) {
  std::vector<std::int32_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

inline Matrix blank_matrix(std::int32_t size) {
  Matrix matrix(size);
  std::ranges::fill(matrix.entries(), std::nan(""));
  return matrix;
}

// Moves each of the table's rows and columns to the given index of a new matrix.
inline Matrix rearranged(const Matrix& values, std::span<const std::int32_t> rows,
                         std::span<const std::int32_t> columns, std::int32_t size) {
  Matrix result = blank_matrix(size);
  for (std::int32_t row = 0; row < std::ssize(rows); ++row) {
    for (std::int32_t column = 0; column < std::ssize(columns); ++column) {
      result(rows[row], columns[column]) = values(row, column);
    }
  }
  return result;
}

}  // namespace tabusa::qap
