#include "colouring/breakout.hpp"
#include "colouring/deltas.hpp"
#include "colouring/duet.hpp"
#include "colouring/perturbations.hpp"

using namespace tabusa::colouring;
using tabusa::sdk::perturbation;

TABUSA_PLUGIN("colouring", tabusa::sdk::problem<Colouring>, perturbation<DropColour>,
              perturbation<Recolour>, perturbation<Scatter>, perturbation<Breakout>,
              tabusa::sdk::stage<Duet>)
