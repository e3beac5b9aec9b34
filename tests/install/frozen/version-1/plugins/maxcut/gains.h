/* Fast deltas for moving one vertex to the other side. */
#ifndef MAXCUT_GAINS_H
#define MAXCUT_GAINS_H

#include <tabusa/abi.h>

extern const tabusa_deltas flip_deltas;

#endif
