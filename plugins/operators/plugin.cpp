#include "operators/cohesive.hpp"
#include "operators/cycle.hpp"
#include "operators/greedy.hpp"
#include "operators/identity.hpp"
#include "operators/order.hpp"
#include "operators/partition.hpp"
#include "operators/random.hpp"
#include "operators/random_moves.hpp"
#include "operators/rebuild.hpp"
#include "operators/restart.hpp"
#include "operators/scramble.hpp"
#include "operators/uniform.hpp"

using namespace tabusa::operators;
using tabusa::sdk::constructor;
using tabusa::sdk::crossover;
using tabusa::sdk::perturbation;

TABUSA_PLUGIN("operators", constructor<RandomStart>, constructor<Identity>, constructor<Greedy>,
              perturbation<RandomMoves>, perturbation<Scramble>, perturbation<Restart>,
              perturbation<Rebuild>, crossover<Uniform>, crossover<Cycle>, crossover<Order>,
              crossover<Cohesive>, crossover<Partition>)
