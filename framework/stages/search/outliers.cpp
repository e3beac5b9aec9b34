#include "stages/search/outliers.hpp"

#include <algorithm>

namespace tabusa {
namespace {

// A few changes may be very small by chance, so at least 1 in this many must count as ordinary.
constexpr std::size_t least_share_inverse = 12;
// A size that is this many times the mean of the smaller ones is an outlier. Among the ordinary
// changes of QAPLIB, that ratio reaches about 1,100 (tai15b).
constexpr double sure_jump = 3000;
// This lower ratio is enough if many of the large sizes are alike, as when one penalty causes them.
constexpr double penalty_jump = 100;

// Whether a third of the large sizes differ from the smallest of them by an ordinary change only.
bool look_like_one_penalty(std::span<const Cost> large, Cost largest_ordinary) {
  return large[large.size() / 3] - large.front() <= 2 * largest_ordinary;
}

}  // namespace

std::span<Cost> without_outliers(std::span<Cost> sizes, Cost tolerance) {
  // Sorting is much of a short search's time, and sizes that lie close together need none.
  Cost smallest = infinity, largest = 0;
  for (const Cost size : sizes) {
    smallest = std::min(smallest, size > tolerance ? size : infinity);
    largest = std::max(largest, size);
  }
  if (largest < penalty_jump * smallest) return sizes;

  std::ranges::sort(sizes);
  const std::span<const Cost> changes(std::ranges::upper_bound(sizes, tolerance), sizes.end());
  Cost sum = 0;
  for (std::size_t count = 1; count < changes.size(); ++count) {
    sum += changes[count - 1];
    if (count * least_share_inverse < changes.size()) continue;
    const double jump = changes[count] / (sum / static_cast<double>(count));
    if (jump >= sure_jump || (jump >= penalty_jump && changes[count] >= 10 * changes[count - 1] &&
                              look_like_one_penalty(changes.subspan(count), changes[count - 1])))
      return sizes.first(sizes.size() - changes.size() + count);
  }
  return sizes;
}

}  // namespace tabusa
