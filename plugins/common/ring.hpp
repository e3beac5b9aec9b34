#pragma once

#include <cmath>
#include <numbers>
#include <tabusa/sdk/drawing.hpp>

namespace tabusa {

// Up to so many vertices, a graph is clearest with all of them on a ring.
inline constexpr std::int32_t largest_ring = 40;

// Clockwise from the top. The ring is wider than it is high, which leaves room for names.
inline sdk::Canvas::Point on_ring(std::size_t place, std::size_t count) {
  const double angle =
      2 * std::numbers::pi * static_cast<double>(place) / static_cast<double>(count);
  return {1.5 * std::sin(angle), std::cos(angle)};
}

}  // namespace tabusa
