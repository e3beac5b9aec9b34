/* A penalty rule adapts the weights under which a search crosses infeasible ground.
 *
 * The search minimises the penalised cost: the cost, plus each group's weight times its violation.
 * Memories and criteria see only penalised costs and deltas. When the weights change, between two
 * steps, the host reprices `current`, `best` and `first` of the search's state. It does not start
 * memories and criteria over, so a cost that one has stored stays as it was. The search's result is
 * its best score (types.h), whatever the weights were. */
#ifndef TABUSA_ABI_PENALTY_H
#define TABUSA_ABI_PENALTY_H

#include <tabusa/abi/host.h>

typedef struct tabusa_penalty_state {
  size_t struct_size;
  size_t group_count;
  /* Those of the current solution, for each group. */
  const double* violations;
  /* Non-zero if the search has met a feasible solution since the last call, and since `begin`. */
  int32_t met_feasible, ever_feasible;
  /* Non-zero if the current solution is infeasible and the search ends unless a weight changes. */
  int32_t is_stuck;
} tabusa_penalty_state;

/* Each function gets one weight for each group, and may change them to finite numbers above 0. The
 * search uses them rounded to 16 bits, so that whole-number costs still add up exactly. */
typedef struct tabusa_penalty {
  size_t struct_size;
  tabusa_status (*create)(const tabusa_host* host, void** self);
  void (*destroy)(void* self);
  /* Starts over, with the problem's first weights. Called up to thousands of times a second. */
  tabusa_status (*begin)(void* self, const tabusa_penalty_state* state, double* weights);
  /* Called after each step of `select: best` and `first`, and after every `size` steps of `random`
   * and `sweep`. A search whose criterion lets it run out of moves (TABUSA_TRAIT_IMPROVING, or
   * TABUSA_TRAIT_STEADY without a memory) calls it only when stuck, so that it still ends. */
  tabusa_status (*adapt)(void* self, const tabusa_penalty_state* state, double* weights);
} tabusa_penalty;

#endif
