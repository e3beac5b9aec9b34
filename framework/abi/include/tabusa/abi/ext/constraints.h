/* Extension: hard constraints. A solution has a violation beside its cost, and is feasible if that
 * is 0. The constraints come in groups, such as one for each bin, and a search gives each group a
 * penalty weight of its own (penalty.h). The violation is the sum over the groups. The instance's
 * `tolerance` holds for violations too. All functions are called from many threads at once. */
#ifndef TABUSA_ABI_EXT_CONSTRAINTS_H
#define TABUSA_ABI_EXT_CONSTRAINTS_H

#include <tabusa/abi/types.h>

#define TABUSA_EXT_CONSTRAINTS "tabusa.constraints"
#define TABUSA_EXT_CONSTRAINTS_REVISION 1

/* The host makes it, zeroed; the problem fills it in. */
typedef struct tabusa_constraints_info {
  size_t struct_size;
  /* 0 if this instance has no constraints. */
  int32_t group_count;
  /* Optional, valid as long as the instance: each group's weight at the start of a search, above 0.
   * Without them the host samples some moves, and makes cost and violation count about equally. */
  const double* weights;
  /* Non-zero promises that `repair` makes every solution feasible, and that no feasible solution
   * costs more than an infeasible one. A search then needs no weights, and runs at full speed. */
  int32_t penalty_in_cost;
} tabusa_constraints_info;

typedef struct tabusa_constraints {
  size_t struct_size;
  tabusa_status (*describe)(const void* instance, tabusa_constraints_info* info);
  /* Adds each group's violation, finite and never negative, to its entry of `violations`. If
   * `words` is not NULL, it may also take a sentence for each broken constraint, one a call. */
  tabusa_status (*add_violations)(const void* instance, const int32_t* solution, double* violations,
                                  const tabusa_writer* words);
  /* Optional. Lowers the violation of a solution by changing little. The host calls it on every
   * infeasible start, and on what constructors, perturbations and crossovers make. */
  tabusa_status (*repair)(const void* instance, int32_t* solution);
} tabusa_constraints;

#endif
