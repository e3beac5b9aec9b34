// Numbers and names as people read them.
#pragma once

#include <string>
#include <string_view>

#include "formats/text/unicode.hpp"

namespace tabusa::experiment {

using formats::characters_in;

// Two decimals, or more where they would show a gap that is not 0 as 0.
std::string gap_text(double gap);
// "340 µs", "1.25 s", "3.5 h"
std::string duration_text(double seconds);
// "0.031", "3.8e-06"
std::string p_text(double p);

// Safe in the text and the quoted attributes of HTML and SVG.
std::string escaped(std::string_view text);
// Valid UTF-8 on one line, with no control characters.
std::string as_name(const std::string& text);
// With "…" in place of its middle if it has more characters than this.
std::string shortened(std::string_view text, std::size_t width);

}  // namespace tabusa::experiment
