#include <tabusa/sdk/problem.hpp>

#include "qap/qap.hpp"

TABUSA_PLUGIN("qap", tabusa::sdk::problem<tabusa::qap::Qap>)
