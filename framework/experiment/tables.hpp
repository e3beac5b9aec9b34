// The tables that the terminal, the report and summary.csv show.
#pragma once

#include <string>
#include <vector>

#include "experiment/comparison.hpp"
#include "pages/html.hpp"

namespace tabusa::experiment {

using pages::Table;

// "gap %", or "gap" where gaps are differences in cost.
std::string gap_heading(const Scores& scores);

// A row for each contender, the best first, and one for each published source.
Table standings_table(const Scores& scores, const Comparison& comparison);
// A row for each pair of contenders.
Table duels_table(const Comparison& comparison);
// A row for each instance and recipe.
Table summary_table(const Scores& scores);
// The same rows, with more columns and in full precision.
std::string summary_csv(const Scores& scores);

}  // namespace tabusa::experiment
