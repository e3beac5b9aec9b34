#pragma once

#include <tabusa/sdk/drawing.hpp>
#include <tabusa/sdk/names.hpp>

#include "colouring/graph.hpp"

namespace tabusa::colouring {

// A small graph is shown with its edges, and a larger one as a row of vertices for each colour.
void draw_colouring(const Neighbours& neighbours, const sdk::Names& names, sdk::Solution colours,
                    const sdk::Canvas& canvas);

}  // namespace tabusa::colouring
