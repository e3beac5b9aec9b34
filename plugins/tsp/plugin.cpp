#include "tsp/tsp.hpp"

TABUSA_PLUGIN("tsp", tabusa::sdk::problem<tabusa::tsp::Tsp>)
