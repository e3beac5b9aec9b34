// The QAP in the form that the kernels work on.
//
// Any objective is scale * (the sum over i of linear(i, p[i]) + the sum over terms and i < j of
// flow(i, j) * distance(p[i], p[j])) + constant. Diagonals go into `linear`. If either matrix is
// symmetric, adding the other to its transpose leaves one term of two symmetric matrices. Otherwise
// a second term has their antisymmetric parts.
#pragma once

#include <cstdint>
#include <vector>

#include "qap/matrix.hpp"

namespace tabusa::qap {

// Entries and sums of: 16 and 32 bits; 32 bits; doubles; 64 bits. Each can stand in for those
// before it. Real data needs doubles.
enum class Width { narrow, medium, real, wide };

// Groups of facilities, or of locations, that can change places at no cost.
struct Twins {
  bool are_locations = false;
  // The first member of each one's group. Empty if there are no twins.
  std::vector<std::int32_t> group;
};

struct NormalForm {
  struct Term {
    Matrix flow, distance;
  };

  std::int32_t size = 0;
  // The symmetric term, and perhaps the antisymmetric one.
  std::vector<Term> terms;
  Matrix linear;
  double scale = 1, constant = 0;

  // The narrowest in which no number that the kernels compare can overflow or round.
  Width width = Width::real;
  // No delta is larger than this in size, before scaling.
  double largest_delta = 0;
  double tolerance = 0;
  Twins twins;
};

NormalForm normalise(Objective objective);

}  // namespace tabusa::qap
