/* The whole contract between Tabusa and its plugins, in C99. Start reading at abi/library.h. */
#ifndef TABUSA_ABI_H
#define TABUSA_ABI_H

#include <tabusa/abi/acceptance.h>
#include <tabusa/abi/checkpoint.h>
#include <tabusa/abi/ext/capped.h>
#include <tabusa/abi/ext/constraints.h>
#include <tabusa/abi/ext/deltas.h>
#include <tabusa/abi/ext/details.h>
#include <tabusa/abi/ext/distance.h>
#include <tabusa/abi/ext/names.h>
#include <tabusa/abi/ext/nearest.h>
#include <tabusa/abi/ext/parts.h>
#include <tabusa/abi/library.h>
#include <tabusa/abi/neighbourhood.h>
#include <tabusa/abi/operators.h>
#include <tabusa/abi/penalty.h>
#include <tabusa/abi/problem.h>
#include <tabusa/abi/random.h>
#include <tabusa/abi/reader.h>
#include <tabusa/abi/stage.h>
#include <tabusa/abi/tabu.h>

#endif
