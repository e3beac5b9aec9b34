// What a problem draws for a solution; see abi/ext/drawing.h.
#pragma once

#include <tabusa/abi/ext/drawing.h>

#include "host/problem.hpp"
#include "pages/html.hpp"

namespace tabusa::pages {

struct Shape {
  std::int32_t kind, style;
  Point from, to;
  double weight;
  std::string label;
  std::int32_t group, entry;
  // Whether its entry differs from that of the solution with which this one is compared.
  bool has_moved = false;
};

struct Drawing {
  std::vector<Shape> shapes;
  std::string caption, axis;
  // The first heading of each is its title.
  std::vector<Table> lists;

  bool has_rows() const;
};

bool can_draw(const Problem& problem);

// The files are those that the problem has loaded. Throws PluginError if a shape is malformed.
Drawing draw(const Problem& problem, std::span<const File> files, const Solution& solution);

}  // namespace tabusa::pages
