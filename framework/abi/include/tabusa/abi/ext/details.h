/* Extension: small tables of figures about a solution, such as the load of each bin. The host shows
 * them with the answer, in the summary and under "details" in the JSON. */
#ifndef TABUSA_ABI_EXT_DETAILS_H
#define TABUSA_ABI_EXT_DETAILS_H

#include <tabusa/abi/types.h>

#define TABUSA_EXT_DETAILS "tabusa.details"
#define TABUSA_EXT_DETAILS_REVISION 1

/* The name, the rows' heading and the columns become keys in the JSON. */
typedef struct tabusa_detail_table {
  size_t struct_size;
  /* A short word in lower case, such as "loads". Each table has its own. */
  const char* name;
  tabusa_names rows;
  /* They differ from each other, and from the rows' heading. */
  const char* const* columns;
  size_t column_count;
  /* Row by row, as users should see them. NaN leaves a cell empty. */
  const double* values;
} tabusa_detail_table;

typedef struct tabusa_detail_writer {
  size_t struct_size;
  void* host_data;
  /* Copies the table. */
  void (*add)(const struct tabusa_detail_writer* writer, const tabusa_detail_table* table);
} tabusa_detail_writer;

typedef struct tabusa_details {
  size_t struct_size;
  /* Adds any number of tables. The solution is valid, but may be infeasible. Called from any
   * thread, and never during a search. */
  tabusa_status (*describe)(const void* instance, const int32_t* solution,
                            const tabusa_detail_writer* writer);
} tabusa_details;

#endif
