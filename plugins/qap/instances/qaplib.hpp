// QAPLIB's format (Burkard, Karisch and Rendl 1997): the size, then two matrices. Other collections
// add a number after the size or at the end, a matrix of linear costs, a title or comments.
#pragma once

#include "qap/instances/instance.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

// An answer for `recognise`.
std::int32_t claim_as_qaplib(const sdk::File& file);

Instance read_qaplib(const Source& source);

}  // namespace tabusa::qap
