/* Extension: costs that are capped for the search. Users forbid things by costs such as 1e15, which
 * drown all other costs in a sum. A problem may replace them by smaller penalties in `evaluate` and
 * in its deltas, and give the true cost here. The search then compares only capped costs, and
 * results, files and targets use true ones. All functions are called from many threads at once. */
#ifndef TABUSA_ABI_EXT_CAPPED_H
#define TABUSA_ABI_EXT_CAPPED_H

#include <tabusa/abi/types.h>

#define TABUSA_EXT_CAPPED "tabusa.capped"
#define TABUSA_EXT_CAPPED_REVISION 1

/* The host makes it, zeroed; the problem fills it in. */
typedef struct tabusa_capped_info {
  size_t struct_size;
  /* 0 if nothing in this instance is capped. Otherwise, where no penalty is involved, costs and
   * changes in cost are smaller in size than this. */
  double ordinary_below;
  /* Non-zero promises that a capped cost which is smaller in size than that is the true cost. */
  int32_t ordinary_is_true;
} tabusa_capped_info;

typedef struct tabusa_capped {
  size_t struct_size;
  tabusa_status (*describe)(const void* instance, tabusa_capped_info* info);
  /* Finite, and in the sign of `evaluate`. */
  tabusa_status (*true_cost)(const void* instance, const int32_t* solution, double* cost);
} tabusa_capped;

#endif
