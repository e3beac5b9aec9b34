#include "qap/mapping/cells.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tabusa::qap {
namespace {

using Sides = std::array<std::int32_t, 3>;

// The sides of a grid with at least this many cells, which are about as wide as they are long.
Sides sides_for(Position extent, std::int32_t least) {
  Sides sides{1, 1, 1};
  const auto count = [&] { return std::int64_t{sides[0]} * sides[1] * sides[2]; };
  while (count() < least) {
    int widest = 0;
    for (int axis = 1; axis < 3; ++axis) {
      if (extent[axis] * static_cast<float>(sides[widest]) >
          extent[widest] * static_cast<float>(sides[axis]))
        widest = axis;
    }
    // One more row on a narrow grid could add so many cells that it is no coarser than the last.
    const bool overshoots = 4 * (count() + count() / sides[widest]) > 5 * std::int64_t{least};
    ++(overshoots ? *std::ranges::max_element(sides) : sides[widest]);
  }
  return sides;
}

}  // namespace

// The nearest cells to one cell among those offered so far.
class Cells::Nearest {
 public:
  Nearest(const Item& centre, std::int32_t width) : centre_(centre), width_(width) {
    found_.fill({std::numeric_limits<float>::infinity(), centre.index});
  }

  float along(std::int32_t axis) const { return centre_.at[axis]; }
  // The square of the distance that a cell must be under.
  float reach() const { return found_[width_ - 1].first; }
  std::int32_t operator[](std::int32_t rank) const { return found_[rank].second; }

  void offer(const Item& item) {
    float square = 0;
    for (int axis = 0; axis < 3; ++axis)
      square += (item.at[axis] - along(axis)) * (item.at[axis] - along(axis));
    if (square >= reach() || item.index == centre_.index) return;
    std::int32_t rank = width_ - 1;
    for (; rank > 0 && found_[rank - 1].first > square; --rank) found_[rank] = found_[rank - 1];
    found_[rank] = {square, item.index};
  }

 private:
  Item centre_;
  std::int32_t width_;
  std::array<std::pair<float, std::int32_t>, 8> found_;
};

Cells::Cells(std::vector<Position> positions) : positions_(std::move(positions)) {
  if (positions_.empty()) return;
  low_ = high_ = positions_[0];
  for (const Position position : positions_) {
    low_ = position < low_ ? position : low_;
    high_ = position > high_ ? position : high_;
  }
  build_tree();
  find_near_cells();
  // A cell reaches half way to the next.
  for (int axis = 0; axis < 3; ++axis) {
    if (high_[axis] == low_[axis]) continue;
    low_[axis] -= spacing_ / 2;
    high_[axis] += spacing_ / 2;
  }
}

Cells Cells::lattice(const Cells& finer, std::int32_t least) {
  const Position extent = finer.high_ - finer.low_;
  const Sides sides = sides_for(extent, least);
  const Position pitch =
      extent / Position{static_cast<float>(sides[0]), static_cast<float>(sides[1]),
                        static_cast<float>(sides[2]), 1};
  Cells cells;
  cells.low_ = finer.low_;
  cells.high_ = finer.high_;
  for (std::int32_t cell = 0; cell < sides[0] * sides[1] * sides[2]; ++cell) {
    const std::int32_t x = cell % sides[0], y = cell / sides[0] % sides[1],
                       z = cell / sides[0] / sides[1];
    const Position index{static_cast<float>(x), static_cast<float>(y), static_cast<float>(z), 0};
    cells.positions_.push_back(finer.low_ + (index + 0.5F) * pitch);
  }
  cells.build_tree();
  cells.find_near_cells();
  return cells;
}

void Cells::build_tree() {
  for (std::int32_t cell = 0; cell < size(); ++cell)
    sorted_.push_back({{positions_[cell][0], positions_[cell][1], positions_[cell][2]}, cell});
  cut(0, size());
}

void Cells::cut(std::int32_t begin, std::int32_t end) {
  if (end - begin < 2) return;
  const std::span items = std::span(sorted_).subspan(begin, end - begin);
  std::array<float, 3> low = items[0].at, high = low;
  for (const Item& item : items) {
    for (int k = 0; k < 3; ++k) {
      low[k] = std::min(low[k], item.at[k]);
      high[k] = std::max(high[k], item.at[k]);
    }
  }
  std::int32_t axis = 0;
  for (int k = 1; k < 3; ++k) axis = high[k] - low[k] > high[axis] - low[axis] ? k : axis;

  const auto half = items.begin() + std::ssize(items) / 2;
  std::ranges::nth_element(items, half, {}, [=](const Item& item) { return item.at[axis]; });
  const float median = half->at[axis];
  // The cells at the median stay together, unless that would leave one side very small.
  const auto first =
      std::partition(items.begin(), half, [=](const Item& item) { return item.at[axis] < median; });
  const auto last =
      std::partition(half, items.end(), [=](const Item& item) { return item.at[axis] == median; });
  auto place = half - first <= last - half ? first : last;
  if (4 * std::min(place - items.begin(), items.end() - place) < std::ssize(items)) place = half;
  const auto middle = begin + static_cast<std::int32_t>(place - items.begin());
  const float edge = std::ranges::min(std::span(place, items.end()), {}, [=](const Item& item) {
                       return item.at[axis];
                     }).at[axis];
  cuts_.push_back({middle, axis, edge});
  cut(begin, middle);
  cut(middle, end);
}

void Cells::find_near_cells() {
  const bool is_solid =
      std::ranges::all_of(std::array{0, 1, 2}, [&](int axis) { return high_[axis] > low_[axis]; });
  near_.width = std::min(is_solid ? 6 : 8, size() - 1);
  if (near_.width == 0) return;
  near_.entries.resize(static_cast<std::size_t>(size()) * near_.width);
  double total = 0;
  for (const Item& item : sorted_) {
    Nearest nearest(item, near_.width);
    search(nearest, 0, 0, size());
    for (std::int32_t rank = 0; rank < near_.width; ++rank)
      near_.entries[static_cast<std::size_t>(item.index) * near_.width + rank] = nearest[rank];
    total += length_of(positions_[nearest[0]] - positions_[item.index]);
  }
  if (total > 0) spacing_ = static_cast<float>(total / size());
}

void Cells::append_nearest(Position position, std::vector<std::int32_t>& list) const {
  if (near_.width == 0) return;
  Nearest nearest({{position[0], position[1], position[2]}, -1}, near_.width);
  search(nearest, 0, 0, size());
  for (std::int32_t rank = 0; rank < near_.width; ++rank) list.push_back(nearest[rank]);
}

void Cells::search(Nearest& nearest, std::size_t node, std::int32_t begin, std::int32_t end) const {
  if (end - begin <= 16) {
    for (std::int32_t k = begin; k < end; ++k) nearest.offer(sorted_[k]);
    return;
  }
  const auto [middle, axis, edge] = cuts_[node];
  const float beyond = nearest.along(axis) - edge;
  for (const bool lower : {beyond < 0, beyond >= 0}) {
    if (lower) {
      search(nearest, node + 1, begin, middle);
    } else {
      search(nearest, node + (middle - begin), middle, end);
    }
    if (beyond * beyond >= nearest.reach()) return;
  }
}

std::vector<std::int32_t> Cells::spread(std::span<const Position> wishes) const {
  std::vector<Item> items(size());
  for (std::int32_t k = 0; k < size(); ++k)
    items[k] = {{wishes[k][0], wishes[k][1], wishes[k][2]}, k};
  divide(items, 0, 0, size());
  std::vector<std::int32_t> cell_of(size());
  for (std::int32_t k = 0; k < size(); ++k) cell_of[items[k].index] = sorted_[k].index;
  return cell_of;
}

void Cells::divide(std::span<Item> items, std::size_t node, std::int32_t begin,
                   std::int32_t end) const {
  if (end - begin < 2) return;
  const Cut& here = cuts_[node];
  std::nth_element(items.begin() + begin, items.begin() + here.middle, items.begin() + end,
                   [axis = here.axis](const Item& one, const Item& other) {
                     return one.at[axis] < other.at[axis];
                   });
  divide(items, node + 1, begin, here.middle);
  divide(items, node + (here.middle - begin), here.middle, end);
}

}  // namespace tabusa::qap
