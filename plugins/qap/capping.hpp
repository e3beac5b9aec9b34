#pragma once

#include <tabusa/sdk/capping.hpp>

#include "qap/bans.hpp"
#include "qap/cost_range.hpp"
#include "qap/general/terms.hpp"

namespace tabusa::qap {

// Whether the functions below may have anything to do. Whole numbers that add up exactly need no
// cap.
bool may_need_capping(const CostRange& range, const Bans& bans);

// Each scales huge costs down to penalties, and adds a penalty above all of that to every barred
// assignment. The costs must be those to minimise, over all facilities and locations.
sdk::CostCapping cap_costs(Objective& objective, const Bans& bans);
sdk::CostCapping cap_costs(std::vector<Term>& terms, std::int32_t size, const Bans& bans);

}  // namespace tabusa::qap
