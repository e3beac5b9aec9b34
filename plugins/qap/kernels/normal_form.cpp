#include "qap/kernels/normal_form.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "qap/kernels/twins.hpp"

namespace tabusa::qap {
namespace {

// Calls visit(i, j) for all i < j, a tile at a time, so that (j, i) is in the cache too.
template <class Visit>
void for_each_pair(std::int32_t size, Visit visit) {
  constexpr std::int32_t tile = 32;
  for (std::int32_t top = 0; top < size; top += tile) {
    for (std::int32_t left = top; left < size; left += tile) {
      for (std::int32_t i = top; i < std::min(top + tile, size); ++i) {
        for (std::int32_t j = std::max(left, i + 1); j < std::min(left + tile, size); ++j)
          visit(i, j);
      }
    }
  }
}

bool is_symmetric(const Matrix& matrix) {
  bool symmetric = true;
  for_each_pair(matrix.size(), [&](auto i, auto j) { symmetric &= matrix(i, j) == matrix(j, i); });
  return symmetric;
}

void add_transpose(Matrix& matrix) {
  for_each_pair(matrix.size(),
                [&](auto i, auto j) { matrix(j, i) = matrix(i, j) += matrix(j, i); });
}

Matrix minus_transpose(const Matrix& matrix) {
  Matrix result(matrix.size());
  for_each_pair(matrix.size(), [&](auto i, auto j) {
    result(j, i) = -(result(i, j) = matrix(i, j) - matrix(j, i));
  });
  return result;
}

bool is_zero(const Matrix& matrix) {
  return std::ranges::all_of(matrix.entries(), [](double entry) { return entry == 0; });
}

bool is_whole(double number) {
  return std::abs(number) >= 0x1p52 ||
         static_cast<double>(static_cast<std::int64_t>(number)) == number;
}

bool all_whole(const Matrix& matrix) { return std::ranges::all_of(matrix.entries(), is_whole); }

void multiply(Matrix& matrix, double numerator, double denominator) {
  if (numerator == denominator) return;
  for (double& entry : matrix.entries()) entry = entry * numerator / denominator;
}

void move_diagonals_to_linear(Objective& objective) {
  const std::int32_t size = objective.flow.size();
  for (std::int32_t i = 0; i < size; ++i) {
    const double own_flow = std::exchange(objective.flow(i, i), 0);
    for (std::int32_t l = 0; own_flow != 0 && l < size; ++l) {
      if (objective.distance(l, l) == 0) continue;
      if (objective.linear.empty()) objective.linear = Matrix(size);
      objective.linear(i, l) += own_flow * objective.distance(l, l);
    }
  }
  for (std::int32_t l = 0; l < size; ++l) objective.distance(l, l) = 0;
}

// The greatest common divisor of `divisor` and the entries.
std::int64_t common_divisor(const Matrix& matrix, std::int64_t divisor) {
  for (const double entry : matrix.entries()) {
    if (divisor == 1) break;
    const auto whole = static_cast<std::int64_t>(entry);
    // A doubled matrix has the divisor 2 to its end, and dividing is slow.
    if (divisor != 2 || whole % 2 != 0) divisor = std::gcd(divisor, whole);
  }
  return divisor;
}

// Smaller numbers may fit a narrower width.
void divide_out_common_factor(NormalForm& form, Matrix NormalForm::Term::*side) {
  std::int64_t divisor = 0;
  for (const NormalForm::Term& term : form.terms) divisor = common_divisor(term.*side, divisor);
  const auto factor = static_cast<double>(common_divisor(form.linear, divisor));
  if (factor == 0) return;
  for (NormalForm::Term& term : form.terms) multiply(term.*side, 1, factor);
  multiply(form.linear, 1, factor);
  form.scale *= factor;
}

struct Extent {
  double lowest = 0, highest = 0;
  // The largest of any row: the sum of its sizes, and its Euclidean length.
  double row_sum = 0, row_length = 0;

  explicit Extent(const Matrix& matrix) {
    for (std::int32_t i = 0; i < matrix.size(); ++i) {
      double sum = 0;
      double squares = 0;
      for (std::int32_t j = 0; j < matrix.size(); ++j) {
        const double entry = matrix(i, j);
        lowest = std::min(lowest, entry);
        highest = std::max(highest, entry);
        sum += std::abs(entry);
        squares += entry * entry;
      }
      row_sum = std::max(row_sum, sum);
      row_length = std::max(row_length, std::sqrt(squares));
    }
  }

  double largest() const { return std::max(highest, -lowest); }
  double range() const { return highest - lowest; }
  bool has_one_sign() const { return lowest == 0 || highest == 0; }
};

// Let a facility's load be what it pays at some location, given where the others are. A delta is
// two loads minus two loads, plus twice a product of entries; the scan also forms a delta plus a
// load.
void choose_width(NormalForm& form, bool whole) {
  const Extent linear(form.linear);
  double load = linear.largest();
  double load_range = linear.range();
  double product = 0;
  double entry_range = 0;
  for (const NormalForm::Term& term : form.terms) {
    const Extent flow(term.flow);
    const Extent distance(term.distance);
    // By the inequalities of Cauchy and Schwarz, and of Hölder.
    const double bound =
        std::min({flow.row_sum * distance.largest(), flow.largest() * distance.row_sum,
                  flow.row_length * distance.row_length * (1 + 1e-9)});
    load += bound;
    load_range += flow.has_one_sign() && distance.has_one_sign() ? bound : 2 * bound;
    product = std::max(product, flow.largest() * distance.largest());
    entry_range = std::max({entry_range, flow.range(), distance.range()});
  }
  form.largest_delta = 2 * load_range + 2 * product;
  if (!whole) {
    form.width = Width::real;
    form.tolerance =
        form.scale * load * (3e-11 + 1e-12 * form.size) + 2e-12 * std::abs(form.constant);
  } else if (form.largest_delta + load + 2 < 0x1p31) {
    form.width = entry_range < 0x1p15 ? Width::narrow : Width::medium;
  } else {
    // Doubles must hold every partial sum exactly; integers may wrap around on the way.
    form.width = (form.size + 32) * load < 0x1p53 ? Width::real : Width::wide;
  }
}

}  // namespace

NormalForm normalise(Objective objective) {
  move_diagonals_to_linear(objective);
  Matrix& flow = objective.flow;
  Matrix& distance = objective.distance;
  // With one matrix 0, the other may hold numbers too large for any width.
  if (is_zero(flow) || is_zero(distance)) flow = distance = Matrix(flow.size());
  const bool whole = all_whole(flow) && all_whole(distance) && all_whole(objective.linear) &&
                     is_whole(objective.constant);

  NormalForm form;
  form.size = flow.size();
  form.constant = objective.constant;
  if (!is_zero(objective.linear)) form.linear = std::move(objective.linear);
  form.terms.resize(1);
  if (is_symmetric(flow)) {
    add_transpose(distance);
  } else if (is_symmetric(distance)) {
    add_transpose(flow);
  } else {
    // ab + cd = ((a + c)(b + d) + (a - c)(b - d)) / 2
    form.terms.push_back({minus_transpose(flow), minus_transpose(distance)});
    add_transpose(flow);
    add_transpose(distance);
    multiply(form.linear, 2, 1);
    form.scale = 0.5;
  }
  form.terms.front() = {std::move(flow), std::move(distance)};

  if (whole) {
    divide_out_common_factor(form, &NormalForm::Term::flow);
    divide_out_common_factor(form, &NormalForm::Term::distance);
  }
  choose_width(form, whole);
  form.twins = find_twins(form);
  return form;
}

}  // namespace tabusa::qap
