/* Extension: prices many solutions in one call, for problems whose calls are dear, such as those in
 * an interpreted language. A search uses it for the moves that have no fast deltas. */
#ifndef TABUSA_ABI_EXT_BATCH_H
#define TABUSA_ABI_EXT_BATCH_H

#include <tabusa/abi/types.h>

#define TABUSA_EXT_BATCH "tabusa.batch"
#define TABUSA_EXT_BATCH_REVISION 1

typedef struct tabusa_batch_pricing {
  size_t struct_size;
  /* `solutions` holds `count` solutions, one after the other. Each cost is that of the problem's
   * `evaluate`, to within its tolerance. It is called from many threads at once. */
  tabusa_status (*evaluate)(const void* instance, const int32_t* solutions, size_t count,
                            double* costs);
} tabusa_batch_pricing;

#endif
