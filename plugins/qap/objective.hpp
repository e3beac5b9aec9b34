#pragma once

#include "qap/matrix.hpp"
#include "qap/site.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// Turns the objective over all facilities and locations into the one that is searched: over the
// free ones only, and to be minimised. Fails, naming the source, if its costs could be too large.
Objective searched_objective(Objective whole, const Site& site, bool maximise,
                             const Source& source);

}  // namespace tabusa::qap
