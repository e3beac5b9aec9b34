// Lists of lists as Python, NumPy and JSON print them: [[0, 1], [1, 0]] or array([[0. 1.] [1.
// 0.]]).
#pragma once

#include "formats/source.hpp"

namespace tabusa::formats {

bool is_nested_list(std::string_view text);

// Each inner list becomes a row.
std::string nested_list_as_csv(const Source& source);

}  // namespace tabusa::formats
