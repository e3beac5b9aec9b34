// An instance in two or three files or sheets: flows, distances or coordinates, and linear costs.
#pragma once

#include <span>

#include "qap/instances/instance.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

Instance read_spreadsheets(std::span<const Source> sources);

}  // namespace tabusa::qap
