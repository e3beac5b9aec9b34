/* Extension: how different two solutions are, for populations. Without it, the host counts the
 * positions at which they differ. */
#ifndef TABUSA_ABI_EXT_DISTANCE_H
#define TABUSA_ABI_EXT_DISTANCE_H

#include <tabusa/abi/types.h>

#define TABUSA_EXT_DISTANCE "tabusa.distance"
#define TABUSA_EXT_DISTANCE_REVISION 1

typedef struct tabusa_distance {
  size_t struct_size;
  /* From 0, for solutions that mean the same, to the size. Called from many threads at once. */
  tabusa_status (*distance)(const void* instance, const int32_t* one, const int32_t* other,
                            int32_t* distance);
} tabusa_distance;

#endif
