// How a run went.
#pragma once

#include "engine/job.hpp"
#include "pages/html.hpp"

namespace tabusa::pages {

// The best cost over time, as SVG. Empty if no solution was feasible.
std::string cost_chart(const Problem& problem, const Result& result);

// For each stage: its runs, its share of the steps and of the time, and its improvements. Inner
// stages are indented by this text.
Table stage_table(const Result& result, std::string_view indent);

}  // namespace tabusa::pages
