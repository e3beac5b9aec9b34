#pragma once

#include "qap/matrix.hpp"
#include "qap/site.hpp"

namespace tabusa::qap {

// A QAP as its files give it. Every matrix has the size of the locations, with zeros for the
// facilities that are short of that number. `linear` may be empty, and may hold infinities.
struct Instance {
  Names facilities, locations;
  Matrix flow, distance, linear;
};

}  // namespace tabusa::qap
