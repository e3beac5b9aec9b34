/* The plain values that cross the boundary.
 *
 * A solution is an array of `size` int32_t in a named encoding. A cost is a finite double, and
 * lower is better. */
#ifndef TABUSA_ABI_TYPES_H
#define TABUSA_ABI_TYPES_H

#include <stddef.h>
#include <stdint.h>

/* Each of 0 to size - 1 once. */
#define TABUSA_PERMUTATION "permutation"
/* Each entry 0 or 1. */
#define TABUSA_BINARY "binary"
/* Each entry from 0 to one below its position's number of values, which the problem states with
 * `value_counts`. A problem that states none has an encoding of its own under this name. */
#define TABUSA_INTEGER "integer"

typedef int32_t tabusa_status;
enum {
  TABUSA_OK = 0,
  /* The component cannot go on. */
  TABUSA_FAILED = 1,
  /* The user's file or arguments are wrong; the message says where, what, and how to fix it. */
  TABUSA_BAD_INPUT = 2,
  /* Long work was given up because `should_stop` said so. It needs no message, and is no failure:
   * the object must work again after its next `reset` or `begin`. */
  TABUSA_STOPPED = 3
};

typedef int32_t tabusa_kind;
enum {
  TABUSA_KIND_PROBLEM = 1,
  TABUSA_KIND_NEIGHBOURHOOD = 2,
  TABUSA_KIND_TABU = 3,
  TABUSA_KIND_ACCEPTANCE = 4,
  TABUSA_KIND_CONSTRUCTOR = 5,
  TABUSA_KIND_PERTURBATION = 6,
  TABUSA_KIND_CROSSOVER = 7,
  TABUSA_KIND_PENALTY = 8,
  TABUSA_KIND_STAGE = 9
};

/* How good a solution is. The violation says how badly it breaks the problem's constraints: it is 0
 * for a feasible solution, and always for a problem that has none. */
typedef struct tabusa_score {
  double cost, violation;
} tabusa_score;

/* The lower violation wins, so a feasible solution beats every infeasible one. Between equal
 * violations, the cost must be lower by more than the tolerance. */
static inline int tabusa_is_better(tabusa_score one, tabusa_score other, double tolerance) {
  if (one.violation < other.violation) return 1;
  return one.violation <= other.violation && one.cost < other.cost - tolerance;
}

/* A file that the host has read. Plugins open none themselves. */
typedef struct tabusa_file {
  size_t struct_size;
  /* As the user wrote it, for messages. */
  const char* name;
  const unsigned char* bytes;
  size_t byte_count;
  /* The same content as UTF-8 without a byte-order mark, each line ended by "\n" alone, whether it
   * was saved as UTF-8, UTF-16 or Windows-1252. It is unpacked if the file is gzipped, and CSV if
   * the name picks a workbook's sheet. text[text_length] is NUL. */
  const char* text;
  size_t text_length;
  /* Reads it as a table, a matrix or a graph; see reader.h. */
  const struct tabusa_reader* reader;
  const void* host_data;
} tabusa_file;

/* What some things are called: rows, vertices, bins. */
typedef struct tabusa_names {
  /* What one of them is: "bin". */
  const char* heading;
  int32_t count;
  /* All different, in UTF-8. NULL if they have no names, and go by the numbers from 1. */
  const char* const* items;
} tabusa_names;

/* Collects text for the host. */
typedef struct tabusa_writer {
  size_t struct_size;
  void* host_data;
  void (*write)(const struct tabusa_writer* writer, const char* text, size_t length);
} tabusa_writer;

#endif
