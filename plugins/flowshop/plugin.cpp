#include "flowshop/flow_shop.hpp"
#include "flowshop/neh.hpp"
#include "flowshop/remove_and_reinsert.hpp"

using namespace tabusa;

TABUSA_PLUGIN("flowshop", sdk::problem<flowshop::FlowShop>, sdk::constructor<flowshop::Neh>,
              sdk::perturbation<flowshop::RemoveAndReinsert>)
