// An instance in two or three spreadsheets: flows, distances or coordinates, and linear costs.
#pragma once

#include <span>

#include "qap/instances/instance.hpp"
#include "qap/sheets/coordinates.hpp"

namespace tabusa::qap {

Instance read_spreadsheets(std::span<const Source> sources, Metric metric);

}  // namespace tabusa::qap
