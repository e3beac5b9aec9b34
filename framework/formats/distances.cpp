#include "formats/distances.hpp"

namespace tabusa::formats {
namespace {

// How many pairs are of some kind, and the first of them.
struct Pairs {
  std::size_t count = 0;
  std::int32_t from = 0, to = 0;

  void add(std::int32_t one, std::int32_t other) {
    if (count++ == 0) std::tie(from, to) = std::pair(one, other);
  }
};

struct Census {
  // A pair that is given one way is noted in the direction that is missing.
  Pairs both_ways, one_way, neither;
  bool has_upper = false, has_lower = false;
};

Census take_census(const Matrix& values, std::int32_t size) {
  Census census;
  for (std::int32_t i = 0; i < size; ++i) {
    for (std::int32_t j = i + 1; j < size; ++j) {
      const bool upper = !std::isnan(values(i, j)), lower = !std::isnan(values(j, i));
      census.has_upper |= upper;
      census.has_lower |= lower;
      if (upper == lower) {
        (upper ? census.both_ways : census.neither).add(i, j);
      } else {
        census.one_way.add(upper ? j : i, upper ? i : j);
      }
    }
  }
  return census;
}

void mirror(Matrix& values) {
  for (std::int32_t i = 0; i < values.rows.size(); ++i) {
    for (std::int32_t j = 0; j < values.rows.size(); ++j) {
      if (std::isnan(values(i, j))) values(i, j) = values(j, i);
    }
  }
}

}  // namespace

void complete_distances(Matrix& matrix, const Source& source) {
  if (std::ranges::none_of(matrix.values, [](double d) { return std::isnan(d); })) return;
  const Names& names = matrix.rows;
  const Census census = take_census(matrix, names.size());
  const Pairs& one_way = census.one_way;
  std::size_t missing = 2 * census.neither.count;
  const bool may_mirror = !source.directed();
  if (may_mirror && matrix.is_list && one_way.count > 0) {
    if (census.both_ways.count > 0) {
      source.fail(0,
                  "the distance from {} to {} is missing, and might be 0 or that of the way back; "
                  "list every pair both ways, as {} and {} are, or every pair once",
                  names.mention(one_way.from), names.mention(one_way.to),
                  names.mention(census.both_ways.from), names.mention(census.both_ways.to));
    }
    source.inform(0, "each pair is listed once, so its distance is mirrored for the way back");
    mirror(matrix);
  } else if (may_mirror && census.has_upper != census.has_lower) {
    source.inform(0, "the {} triangle is empty, so the distances are mirrored into it",
                  census.has_upper ? "lower" : "upper");
    mirror(matrix);
  } else {
    missing += one_way.count;
  }
  if (missing == 0) return;
  const Pairs& first = census.neither.count > 0 ? census.neither : one_way;
  source.warn(0, "no distance is given from {} to {}, so it is 0{}", names.mention(first.from),
              names.mention(first.to),
              missing > 2 ? fmt::format("; so are {} more", missing - 1) : "");
}

void warn_of_zero_triangle(const Matrix& matrix, const Source& source) {
  const auto has_any = [&](bool upper) {
    for (std::int32_t i = 0; i < matrix.rows.size(); ++i) {
      for (std::int32_t j = 0; j < i; ++j) {
        if (std::abs(upper ? matrix(j, i) : matrix(i, j)) > 0) return true;
      }
    }
    return false;
  };
  const bool upper = has_any(true), lower = has_any(false);
  if (upper == lower || source.directed()) return;
  source.warn(0,
              "all the distances in the {} triangle are 0, so every way back is free; if they are "
              "the same both ways, leave those cells empty or fill them in",
              upper ? "lower" : "upper");
}

}  // namespace tabusa::formats
