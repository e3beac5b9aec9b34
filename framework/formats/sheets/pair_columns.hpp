// Finds out whether a sheet is a list of pairs, and which of its columns mean what.
#pragma once

#include <optional>

#include "formats/matrix.hpp"
#include "formats/sheets/sheet.hpp"

namespace tabusa::formats {

struct PairColumns {
  std::size_t from, to;
  // Without it, each pair counts 1.
  std::optional<std::size_t> value;
  // Nothing may stand beyond this many.
  std::size_t count;
  // The rows of the sheet's head that hold pairs.
  std::span<const Row> rows;
  const Row* heading = nullptr;
  // The number of vertices, if a first line gives it and the number of pairs, as in the G-set.
  std::optional<std::int64_t> size = {};
};

// For a list that is plain to see: by its heading, or by two names and a value in each row.
std::optional<PairColumns> find_pair_columns(const Sheet& sheet, const Request& request);

// For a list of two names, or of numbers alone, that is no matrix or list of coordinates.
std::optional<PairColumns> guess_pair_columns(const Sheet& sheet, const Request& request);

// Whether the values in these rows are closeness ratings.
bool holds_ratings(std::span<const Row> rows, std::size_t column);

}  // namespace tabusa::formats
