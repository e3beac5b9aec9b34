#include "formats/matrix.hpp"

#include <numeric>

#include "formats/huge_pages.hpp"

namespace tabusa::formats {

Matrix Matrix::blank(Names rows, Names columns) {
  Matrix matrix{std::move(rows), std::move(columns)};
  const std::size_t count = matrix.at(matrix.rows.size(), 0);
  if (count > std::size_t{1} << 28) throw std::bad_alloc();
  matrix.values = with_room_for<std::vector<double>>(count);
  matrix.values.resize(count, std::nan(""));
  return matrix;
}

void check_size(const Source& source, std::int64_t rows, std::int64_t columns,
                const Request& request) {
  if (std::max(rows, columns) > request.largest) {
    source.fail(0, "the matrix is larger than the limit of {0} by {0}", request.largest);
  }
}

std::vector<std::int32_t> first_indices(std::int32_t count) {
  std::vector<std::int32_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

void rearrange(Matrix& matrix, Names rows, std::span<const std::int32_t> row_indices, Names columns,
               std::span<const std::int32_t> column_indices) {
  const auto stays = [](std::span<const std::int32_t> indices, const Names& from, const Names& to) {
    return from.size() == to.size() && std::ranges::equal(indices, first_indices(to.size()));
  };
  if (matrix.is_sparse) {
    for (Entry& entry : matrix.entries) {
      entry = {row_indices[entry.row], column_indices[entry.column], entry.value};
    }
    sort_by_pair(matrix.entries, rows.size(), columns.size());
  } else if (!stays(row_indices, matrix.rows, rows) ||
             !stays(column_indices, matrix.columns, columns)) {
    Matrix moved = Matrix::blank(Names::numbered(rows.size()), Names::numbered(columns.size()));
    for (std::int32_t row = 0; row < std::ssize(row_indices); ++row) {
      for (std::int32_t column = 0; column < std::ssize(column_indices); ++column) {
        moved(row_indices[row], column_indices[column]) = matrix(row, column);
      }
    }
    matrix.values = std::move(moved.values);
  }
  matrix.rows = std::move(rows);
  matrix.columns = std::move(columns);
}

void make_dense(Matrix& matrix) {
  if (!matrix.is_sparse) return;
  matrix.values =
      Matrix::blank(Names::numbered(matrix.rows.size()), Names::numbered(matrix.columns.size()))
          .values;
  for (const Entry& entry : matrix.entries) matrix(entry.row, entry.column) = entry.value;
  matrix.entries = std::vector<Entry>();
  matrix.is_sparse = false;
}

void fill_blanks(Matrix& matrix) {
  for (double& value : matrix.values) value = std::isnan(value) ? 0 : value;
}

void make_sparse(Matrix& matrix) {
  std::erase_if(matrix.entries, [](const Entry& entry) { return entry.value == 0; });
  if (matrix.is_sparse) return;
  for (std::int32_t row = 0; row < matrix.rows.size(); ++row) {
    for (std::int32_t column = 0; column < matrix.columns.size(); ++column) {
      const double value = matrix(row, column);
      if (value != 0 && !std::isnan(value)) matrix.entries.push_back({row, column, value});
    }
  }
  matrix.values = std::vector<double>();
  matrix.is_sparse = true;
}

void mirror_entries(Matrix& matrix) {
  std::vector<Entry>& entries = matrix.entries;
  const std::size_t given = entries.size();
  entries.reserve(2 * given);
  for (std::size_t i = 0; i < given; ++i) {
    entries.push_back({entries[i].column, entries[i].row, entries[i].value});
  }
  sort_by_pair(entries, matrix.rows.size(), matrix.rows.size());
  const auto same_pair = [](const Entry& one, const Entry& other) {
    return one.row == other.row && one.column == other.column;
  };
  entries.erase(std::unique(entries.begin(), entries.end(), same_pair), entries.end());
}

}  // namespace tabusa::formats
