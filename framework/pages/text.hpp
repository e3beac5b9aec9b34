// Numbers and names as a page shows them.
#pragma once

#include <string>
#include <string_view>

#include "formats/text/unicode.hpp"

namespace tabusa::pages {

using formats::characters_in;

// "340 µs", "1.25 s", "3.5 h"
std::string duration_text(double seconds);
// "12,345" or "3.14159": rounded, for reading at a glance.
std::string number_text(double number);

// Safe in the text and the quoted attributes of HTML and SVG. What XML cannot hold becomes U+FFFD.
std::string escaped(std::string_view text);
// With "…" in place of its middle if it has more characters than this.
std::string shortened(std::string_view text, std::size_t width);

}  // namespace tabusa::pages
