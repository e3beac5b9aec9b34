#include "qap/general/general_qap.hpp"
#include "qap/qap.hpp"

TABUSA_PLUGIN("qap", tabusa::sdk::problem<tabusa::qap::Qap>,
              tabusa::sdk::problem<tabusa::qap::GeneralQap>)
