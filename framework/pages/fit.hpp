#pragma once

#include <functional>

#include "pages/chart.hpp"

namespace tabusa::pages {

// Points in the plane whose distances are about in proportion to these. Distances may be of any
// sign, and may differ between the two ways.
std::vector<Point> fit_points(int count, const std::function<double(int, int)>& distance);

}  // namespace tabusa::pages
