// The figures and names of an experiment, as people read them.
#pragma once

#include "pages/text.hpp"

namespace tabusa::experiment {

using pages::duration_text;

// Two decimals, or more where they would show a gap that is not 0 as 0.
std::string gap_text(double gap);
// "0.031", "3.8e-06"
std::string p_text(double p);

// Valid UTF-8 on one line, with no control characters.
std::string as_name(const std::string& text);

}  // namespace tabusa::experiment
