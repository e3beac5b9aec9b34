#include "neighbourhoods/change.hpp"
#include "neighbourhoods/flip.hpp"
#include "neighbourhoods/insert.hpp"
#include "neighbourhoods/reverse.hpp"
#include "neighbourhoods/rotate.hpp"
#include "neighbourhoods/swap.hpp"

using namespace tabusa::neighbourhoods;
using tabusa::sdk::neighbourhood;

TABUSA_PLUGIN("neighbourhoods", neighbourhood<Swap>, neighbourhood<Insert>, neighbourhood<Reverse>,
              neighbourhood<Rotate>, neighbourhood<Flip>, neighbourhood<Change>)
