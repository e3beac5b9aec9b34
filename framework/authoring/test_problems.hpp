#pragma once

#include "host/registry.hpp"

namespace tabusa::checking {

// A small problem of each standard encoding, for checking components that work on any. An instance
// is a file that holds its size.
Library test_problems();

}  // namespace tabusa::checking
