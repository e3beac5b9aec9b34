#pragma once

#include "qap/mapping/cells.hpp"
#include "qap/sparse/network.hpp"

namespace tabusa::qap {

// Where a network's locations lie, for distances that are points or a table.
struct Atlas {
  explicit Atlas(const Network& network);

  // The free locations, and then ever coarser grids over them.
  std::vector<Cells> levels;
  std::vector<Position> pins;
  // The free locations nearest to each location, pinned ones too, by the true distances.
  NearLists near;
};

}  // namespace tabusa::qap
