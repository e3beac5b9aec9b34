/* Extension: building a solution piece by piece, for greedy starts, ruin-and-recreate and
 * crossovers that keep related positions together. Both are called from many threads at once, and
 * their results depend on their arguments alone. */
#ifndef TABUSA_ABI_EXT_PARTS_H
#define TABUSA_ABI_EXT_PARTS_H

#include <tabusa/abi/host.h>

#define TABUSA_EXT_PARTS "tabusa.parts"
#define TABUSA_EXT_PARTS_REVISION 1

/* At a position that has no value yet. */
#define TABUSA_GAP (-1)

typedef struct tabusa_parts {
  size_t struct_size;
  /* Fills the gaps as well as it quickly can, and changes nothing else. Once the caller's
   * `should_stop` says so, any valid values will do for the rest. */
  tabusa_status (*complete)(const void* instance, const tabusa_host* caller, uint64_t seed,
                            int32_t* solution);
  /* The `count` distinct positions that belong closest together with `centre` in this solution,
   * which has no gaps. `centre` comes first, and `count` is from 1 to the size. */
  tabusa_status (*region)(const void* instance, const int32_t* solution, int32_t centre,
                          size_t count, int32_t* positions);
} tabusa_parts;

#endif
