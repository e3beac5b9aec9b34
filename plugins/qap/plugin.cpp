#include "qap/general/general_qap.hpp"
#include "qap/mapping/multilevel.hpp"
#include "qap/matching/matching.hpp"
#include "qap/matching/operators.hpp"
#include "qap/near_swap.hpp"
#include "qap/qap.hpp"

using namespace tabusa::qap;
using tabusa::sdk::constructor;
using tabusa::sdk::neighbourhood;
using tabusa::sdk::perturbation;
using tabusa::sdk::problem;

TABUSA_PLUGIN("qap", problem<Qap>, problem<GeneralQap>, problem<Matching>, neighbourhood<NearSwap>,
              constructor<Multilevel>, constructor<Relax>, constructor<Percolate>,
              perturbation<Regrow>)
