#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace tabusa::colouring {

using Vertex = std::int32_t;
using Colour = std::int32_t;
// For each vertex, the others that it is joined to, in order.
using Neighbours = std::vector<std::vector<Vertex>>;

// The size of a large clique, found with a bounded amount of work. No colouring has fewer colours.
std::int32_t clique_size(const Neighbours& neighbours);

}  // namespace tabusa::colouring
