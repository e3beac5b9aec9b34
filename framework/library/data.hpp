#pragma once

#include <tabusa/tabusa.h>

#include "run/instance.hpp"

namespace tabusa {

// A copy of a program's data, under the usual name if it has none. Throws InputError.
Input input_from(const tabusa_data& data, const std::string& usual_name);

}  // namespace tabusa
