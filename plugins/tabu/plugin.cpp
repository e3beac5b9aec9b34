#include "tabu/dynamic.hpp"
#include "tabu/fifo.hpp"
#include "tabu/frequency.hpp"
#include "tabu/guided.hpp"
#include "tabu/long_term.hpp"
#include "tabu/reactive.hpp"
#include "tabu/robust.hpp"
#include "tabu/visited.hpp"

using namespace tabusa::memories;
using tabusa::sdk::tabu;

TABUSA_PLUGIN("tabu", tabu<Fifo>, tabu<Robust>, tabu<Reactive>, tabu<Visited>, tabu<Frequency>,
              tabu<Dynamic>, tabu<Guided>, tabu<LongTerm>)
