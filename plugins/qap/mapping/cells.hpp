// The places on which one level of a mapping puts its vertices.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace tabusa::qap {

// A position in up to three dimensions. The fourth number is 0, and fills a vector register.
using Position = float __attribute__((vector_size(16)));

// Along the axes.
inline float length_of(Position step) {
  using Bits = std::int32_t __attribute__((vector_size(16)));
  const auto sizes = reinterpret_cast<Position>(reinterpret_cast<Bits>(step) & 0x7fffffff);
  return sizes[0] + sizes[1] + sizes[2];
}

// The same number of nearby locations for each location, nearest first.
struct NearLists {
  std::int32_t width = 0;
  std::vector<std::int32_t> entries;

  std::span<const std::int32_t> of(std::int32_t location) const {
    return {entries.data() + static_cast<std::size_t>(location) * width,
            static_cast<std::size_t>(width)};
  }
};

// Positions in a k-d tree (Bentley 1975) whose cuts pass between the rows of a grid.
class Cells {
 public:
  explicit Cells(std::vector<Position> positions);
  // A regular grid that fills the same box as `finer`, with at least this many cells and few more.
  static Cells lattice(const Cells& finer, std::int32_t least);

  std::int32_t size() const { return static_cast<std::int32_t>(positions_.size()); }
  Position operator[](std::int32_t cell) const { return positions_[cell]; }
  // The cells around each cell: 8 in a plane and 6 in space, if there are as many.
  const NearLists& near() const { return near_; }
  // The mean distance from a cell to the nearest other.
  float spacing() const { return spacing_; }

  // Appends the cells nearest to a position that is none of theirs, as many as `near` has for one.
  void append_nearest(Position position, std::vector<std::int32_t>& list) const;

  // Gives each of `size()` things a cell of its own, and keeps their order along the axes as far
  // as it can: each cut of the tree divides the things as it divides the cells.
  std::vector<std::int32_t> spread(std::span<const Position> wishes) const;

 private:
  struct Item {
    std::array<float, 3> at;
    std::int32_t index;
  };
  // A range of `sorted_` is cut at `middle`. The lower part's cut comes next in `cuts_`, and the
  // upper part's after all of the lower's.
  struct Cut {
    std::int32_t middle, axis;
    // The upper part's least coordinate on the axis.
    float edge;
  };
  class Nearest;

  Cells() = default;
  void build_tree();
  void cut(std::int32_t begin, std::int32_t end);
  void divide(std::span<Item> items, std::size_t node, std::int32_t begin, std::int32_t end) const;
  void find_near_cells();
  void search(Nearest& nearest, std::size_t node, std::int32_t begin, std::int32_t end) const;

  std::vector<Position> positions_;
  // The corners of the box that the cells fill.
  Position low_{}, high_{};
  std::vector<Item> sorted_;
  std::vector<Cut> cuts_;
  NearLists near_;
  float spacing_ = 1;
};

}  // namespace tabusa::qap
