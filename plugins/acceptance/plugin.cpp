#include "acceptance/always.hpp"
#include "acceptance/better.hpp"
#include "acceptance/great_deluge.hpp"
#include "acceptance/late.hpp"
#include "acceptance/metropolis.hpp"
#include "acceptance/not_worse.hpp"
#include "acceptance/record_to_record.hpp"
#include "acceptance/step_counting.hpp"
#include "acceptance/threshold.hpp"

using namespace tabusa::criteria;
using tabusa::sdk::acceptance;

TABUSA_PLUGIN("acceptance", acceptance<Always>, acceptance<Better>, acceptance<NotWorse>,
              acceptance<Metropolis>, acceptance<Threshold>, acceptance<GreatDeluge>,
              acceptance<RecordToRecord>, acceptance<Late>, acceptance<StepCounting>)
