/* Extension: which values of a permutation belong next to each other, for candidate lists. */
#ifndef TABUSA_ABI_EXT_NEAREST_H
#define TABUSA_ABI_EXT_NEAREST_H

#include <tabusa/abi/types.h>

#define TABUSA_EXT_NEAREST "tabusa.nearest"
#define TABUSA_EXT_NEAREST_REVISION 1

typedef struct tabusa_nearest {
  size_t struct_size;
  /* The `count` other values that are nearest to `value`, nearest first; `count` is below the size.
   * Called from many threads at once. */
  tabusa_status (*nearest)(const void* instance, int32_t value, size_t count, int32_t* values);
} tabusa_nearest;

#endif
