#include "penalties/fixed.hpp"
#include "penalties/oscillating.hpp"

using namespace tabusa::penalties;
using tabusa::sdk::penalty_rule;

TABUSA_PLUGIN("penalties", penalty_rule<Fixed>, penalty_rule<Oscillating>)
