#include "allocation/allocation.hpp"
#include "allocation/packing.hpp"

using namespace tabusa;

TABUSA_PLUGIN("allocation", sdk::problem<allocation::Allocation>,
              sdk::constructor<allocation::Pack>, sdk::perturbation<allocation::Repack>)
