#pragma once

#include <tabusa/sdk/capping.hpp>

#include "qap/bans.hpp"
#include "qap/matrix.hpp"
#include "qap/site.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

struct SearchedObjective {
  // Over the free facilities and locations only, to be minimised, and with penalties in place of
  // huge costs and bans.
  Objective objective;
  sdk::CostCapping capping;
  // Over all facilities and locations, to be minimised, and without penalties. Empty unless
  // something is capped.
  Objective uncapped;
};

// Fails, naming the source, if the costs could be too large.
SearchedObjective searched_objective(Objective whole, const Site& site, const Bans& bans,
                                     bool maximise, const Source& source);

// By the definition, so that a huge entry which is not paid leaves no trace in the sum.
double cost_of(const Objective& whole, const Layout& layout);

}  // namespace tabusa::qap
