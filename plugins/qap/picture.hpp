#pragma once

#include <tabusa/sdk/drawing.hpp>

#include "qap/instances/instance.hpp"

namespace tabusa::qap {

// The layout on its floor, with the flows between the facilities, and the pairs that count most.
void draw_layout(Instance instance, const Site& site, const Layout& layout, bool maximises,
                 const sdk::Canvas& canvas);

}  // namespace tabusa::qap
