#pragma once

#include <tabusa/sdk/names.hpp>

#include "tsp/distances.hpp"

namespace tabusa::tsp {

struct Instance {
  Distances distances;
  sdk::Names cities;
  // The number of the first city in TSPLIB files, 0 or 1.
  std::int32_t first_number = 1;
  // 0 if all distances are whole.
  double tolerance = 0;
  bool is_tsplib = true;
};

}  // namespace tabusa::tsp
