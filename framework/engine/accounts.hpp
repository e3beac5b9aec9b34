#pragma once

#include <vector>

#include "engine/stage.hpp"

namespace tabusa {

// What each stage of the recipe did, summed over all the objects that were built for it, in the
// order of the recipe. Those that never ran are left out. With peers, every process must call it.
std::vector<StageResult> account_for(Stage& root, const Job& job);

}  // namespace tabusa
