// The report's charts, each a whole SVG picture. The comparison must have a block.
#pragma once

#include <string>

#include "experiment/curves.hpp"

namespace tabusa::experiment {

// These two are empty if no instance has a gap.
std::string gaps_chart(const Scores& scores, const Comparison& comparison);
std::string convergence_chart(const Scores& scores, const Comparison& comparison, Effort effort);

std::string target_chart(const Scores& scores, const Comparison& comparison, Effort effort);

}  // namespace tabusa::experiment
