#include "stages/alns.hpp"
#include "stages/grasp.hpp"
#include "stages/iterate.hpp"
#include "stages/multistart.hpp"
#include "stages/population.hpp"
#include "stages/relink.hpp"
#include "stages/sequence.hpp"
#include "stages/tempering.hpp"
#include "stages/trials.hpp"
#include "stages/vnd.hpp"

using namespace tabusa::methods;
using tabusa::sdk::crossover;
using tabusa::sdk::stage;

TABUSA_PLUGIN("stages", stage<Sequence>, stage<Iterate>, stage<Population>, stage<Vnd>,
              stage<Tempering>, stage<Grasp>, stage<Alns>, stage<Multistart>, stage<Trials>,
              crossover<Relink>)
