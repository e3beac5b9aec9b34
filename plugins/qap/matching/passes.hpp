// The relaxation's passes over its matrices, on the widest instructions that the machine has. Each
// sum is taken in a fixed order, so all instructions give the same numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace tabusa::qap {

// Dense matrices are padded to a multiple of this, and multiplied in panels of this width.
inline constexpr std::size_t panel_width = 32;

// A sparse matrix, row by row.
struct SparseRows {
  struct Entry {
    std::int32_t column;
    float value;
  };

  std::vector<std::size_t> starts{0};
  std::vector<Entry> entries;
};

// `side` is the padded size. A panel has `side` rows of `panel_width` numbers.
struct Passes {
  // Adds `factor` times a panel to the panel-wide strip `out`, whose rows start `stride` apart.
  void (*add_product)(const SparseRows& factor, const float* panel, float* out, std::size_t stride);
  // From `panel_width` rows of a matrix to their transpose as a panel, and back.
  void (*rows_to_panel)(const float* rows, std::size_t side, float* panel);
  void (*panel_to_rows)(const float* panel, std::size_t side, float* rows);
  // Replaces u and v by share * u - v and share * v - u.
  void (*mix)(float share, float* u, float* v, std::size_t count);
  // One row's step of mirror descent. Weights that are 0 stay so.
  void (*descend)(const float* gradient, float rate, float* momentum, float* weights,
                  std::size_t side);
  // Returns the scale that makes the row's weights, times the columns' scales, add up to 1. Adds
  // the weights times that to the columns' sums.
  float (*balance)(const float* weights, const float* column_scales, float* column_sums,
                   std::size_t side);
  // Multiplies a row's weights by its scale and by those of their columns.
  void (*rescale)(float* weights, float row_scale, const float* column_scales, std::size_t side);
};

Passes choose_passes(std::string_view simd_cap);

}  // namespace tabusa::qap
