// A result as users' programs read it. Costs are in the user's sign; what is unknown is null.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "engine/job.hpp"
#include "host/best_known.hpp"

namespace tabusa {

using Json = nlohmann::ordered_json;

// The object of `solve --json`.
Json result_json(const Job& job, const Result& result, const std::optional<BestKnown>& best_known);

// The part of it that is about one solution: cost, solution, assignment (only for named input),
// best_known and gap_percent. An infinite cost stands for no solution.
Json solution_json(const Problem& problem, const Solution& solution, Cost cost,
                   const std::optional<BestKnown>& best_known);

// A whole cost is an integer, and an infinite one null.
Json cost_json(const Problem& problem, Cost cost);

// One line of ASCII, without its end. Bytes that are not UTF-8 become U+FFFD.
std::string json_line(const Json& json);

}  // namespace tabusa
