/* An acceptance criterion says how bad the next solution may be. It never sees a move, so the
 * problem can run through many proposals without calling it. */
#ifndef TABUSA_ABI_ACCEPTANCE_H
#define TABUSA_ABI_ACCEPTANCE_H

#include <tabusa/abi/host.h>
#include <tabusa/abi/move.h>

/* It reads `progress`, so its stage needs a limit in steps or time. */
#define TABUSA_TRAIT_PACED 1U
/* It reads `scale`. */
#define TABUSA_TRAIT_SCALED 2U
/* What it has rejected stays rejected until it accepts something, so a search can be exhausted. */
#define TABUSA_TRAIT_STEADY 4U
/* It accepts improvements and nothing else, so a search ends by itself. */
#define TABUSA_TRAIT_IMPROVING 8U
/* It has a temperature, and holds the search's `temperature` instead whenever that is above 0. A
 * `search` with such a criterion has this trait too. */
#define TABUSA_TRAIT_TEMPERATURE 16U

typedef struct tabusa_acceptance {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, void** self);
  void (*destroy)(void* self);
  /* Starts over. Called before all else, and up to thousands of times a second. */
  tabusa_status (*begin)(void* self, const tabusa_search_state* search, uint64_t seed);

  /* highest[k] is the highest acceptable cost in step `search->step + k`, supposing that the
   * proposals before it are rejected. It may be infinite. The host uses any number of them and asks
   * again, so the answer for a step must not depend on `count`: key random numbers by step. */
  tabusa_status (*highest_acceptable)(void* self, const tabusa_search_state* search, size_t count,
                                      double* highest);
  /* Optional. `rejected` proposals failed at the cost `before`, and then, if `accepted` is
   * non-zero, one passed. `search` is the state after them all. */
  tabusa_status (*record)(void* self, const tabusa_search_state* search, double before,
                          uint64_t rejected, int32_t accepted);
} tabusa_acceptance;

#endif
