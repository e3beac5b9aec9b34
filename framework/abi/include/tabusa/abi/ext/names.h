/* Extension: what a solution's positions and values are called. With it the host shows solutions in
 * names, writes them as tables and workbooks of two columns, and reads those back.
 *
 * A problem that has `present` gets its tables written from that. If it has `read_solution` too, it
 * must read them itself, with the reader's `read_table`. */
#ifndef TABUSA_ABI_EXT_NAMES_H
#define TABUSA_ABI_EXT_NAMES_H

#include <tabusa/abi/types.h>

#define TABUSA_EXT_NAMES "tabusa.names"
#define TABUSA_EXT_NAMES_REVISION 1

typedef struct tabusa_solution_names {
  size_t struct_size;
  /* Their headings head the two columns: "item" and "bin". Those without names count from 1. */
  tabusa_names positions, values;
  /* Non-zero if only .xlsx makes a table, and .csv and .tsv keep the problem's usual format. */
  int32_t workbooks_only;
} tabusa_solution_names;

#endif
