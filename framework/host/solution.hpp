#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace tabusa {

// Always minimised; Problem::for_user gives the sign that users see.
using Cost = double;
using Solution = std::vector<std::int32_t>;

inline constexpr Cost infinity = std::numeric_limits<Cost>::infinity();

}  // namespace tabusa
