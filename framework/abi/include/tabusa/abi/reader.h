/* The host reads tables, matrices and graphs for a plugin, in all the formats that users have.
 * Reach these functions through `file->reader`; they are safe to call from any thread.
 *
 * A function that takes a `host` logs its doubts there, watches `should_stop`, and on failure has
 * already called `fail`: just return its status. In `recognise`, pass NULL for `host`.
 *
 * Users settle what a file leaves open by parameters. The reader follows those of these that the
 * calling component's table has:
 *
 *   decimal   choice "auto point comma"      the decimal mark
 *   directed  boolean                        true keeps a pair from counting for the way back too
 *   column    text                           which of several columns of numbers to use
 *   ratings   text                           what the closeness ratings A, E, I, O, U and X count
 *   metric    choice "manhattan euclidean"   how coordinates become distances; else euclidean */
#ifndef TABUSA_ABI_READER_H
#define TABUSA_ABI_READER_H

#include <tabusa/abi/host.h>

/* Whether the host that made this file has a reader. The first release had none. */
#define TABUSA_HAS_READER(file) ((file)->struct_size > offsetof(tabusa_file, reader))

/* What a matrix stands for. All but the first and the last are square: the columns are the rows. */
enum {
  /* Any rectangle. A pair that a list repeats must have the same value each time. */
  TABUSA_READ_VALUES = 0,
  /* Taken as given. Repeated pairs add up, and closeness ratings count as numbers. */
  TABUSA_READ_FLOWS = 1,
  /* May come from coordinates. Distances that are all given one way are mirrored. */
  TABUSA_READ_DISTANCES = 2,
  /* Weighted edges. A listed pair counts both ways, and one without a value counts 1. */
  TABUSA_READ_GRAPH = 3,
  /* A row for each point. The columns are "x", "y" and perhaps "z", or "latitude", "longitude". */
  TABUSA_READ_POINTS = 4
};

/* Bits of a matrix request's `flags`. */
enum {
  /* Give `entries` instead of `values`. A list or a graph then takes memory only for its edges. */
  TABUSA_READ_SPARSE = 1,
  /* A value may be "inf". Otherwise all are finite. */
  TABUSA_READ_INFINITY = 2,
  /* A file that has all the known rows may add others, which come after them. */
  TABUSA_READ_MORE_ROWS = 4,
  /* For flows and distances: keep the file's own form. A list or a graph gives `entries`, a matrix
   * of up to 5,000 rows gives `values`, and coordinates give what TABUSA_READ_POINTS does. Only a
   * list of up to 5,000 locations' distances, and latitudes and longitudes, become matrices. */
  TABUSA_READ_COMPACT = 8
};

typedef struct tabusa_matrix_request {
  size_t struct_size;
  int32_t meaning;
  uint32_t flags;
  /* The most rows, and the most columns. 0 stands for 5,000, or 10,000,000 if sparse or points. */
  int32_t largest;
  /* Optional, for TABUSA_READ_VALUES: the rows or columns as another file gave them. The result has
   * them in this order, matched by name. If they have no names yet, they take the file's. Their
   * headings are what messages call one of them. */
  const tabusa_names *rows, *columns;
} tabusa_matrix_request;

/* Rows and columns count from 0. */
typedef struct tabusa_entry {
  int32_t row, column;
  double value;
} tabusa_entry;

typedef struct tabusa_matrix {
  size_t struct_size;
  void* host_data;
  /* The `heading` of the rows is the text in the sheet's corner, or "". */
  tabusa_names rows, columns;
  /* Non-zero for a list of pairs, which cannot name those that are in no pair. */
  int32_t is_list;
  /* Row by row, with 0 where the file says nothing. NULL if sparse. */
  const double* values;
  /* If sparse, the values that are not 0, by row and then by column. */
  const tabusa_entry* entries;
  size_t entry_count;
  /* Non-zero if TABUSA_READ_COMPACT has left distances as coordinates. */
  int32_t is_points;
} tabusa_matrix;

/* Bits of a column's `flags`. Without the first, the column holds numbers. */
enum {
  TABUSA_COLUMN_NAMES = 1,
  /* No name may come twice. */
  TABUSA_COLUMN_UNIQUE = 2,
  /* Each known name must come. A file may leave such a first column out, and keep to their order.
   */
  TABUSA_COLUMN_COMPLETE = 4,
  /* A cell may be empty. */
  TABUSA_COLUMN_OPTIONAL = 8
};

typedef struct tabusa_column {
  /* What it may be headed, in lower case with bars between: "size|weight". Messages use the first.
   * Without such headings, the file's columns are taken in order. */
  const char* headings;
  uint32_t flags;
  /* Optional: the only names that may stand in it. */
  const tabusa_names* known;
} tabusa_column;

typedef struct tabusa_table {
  size_t struct_size;
  void* host_data;
  /* Non-zero if the columns were found by their headings. */
  int32_t is_headed;
  size_t row_count;
  /* Row by row, a cell for each column that was asked for: a number, or the index of a name among
   * its column's `names`, or NaN if it is empty. */
  const double* cells;
  /* For each column. Known names keep their order; others come as the file has them. */
  const tabusa_names* names;
  /* For each row, its line in the file. */
  const size_t* lines;
} tabusa_table;

/* A line that has numbers: its own number, from 1, and the index of the first of them. */
typedef struct tabusa_line {
  size_t number, first;
} tabusa_line;

typedef struct tabusa_numbers {
  size_t struct_size;
  void* host_data;
  const double* values;
  size_t count;
  const tabusa_line* lines;
  size_t line_count;
  /* The first word of the title, or "". */
  const char* title;
  /* "" if the numbers went on to the end. Else the word that ended them, and its line. */
  const char* word;
  size_t word_line;
} tabusa_numbers;

typedef struct tabusa_reader {
  size_t struct_size;
  /* A quick look: "workbook", "dimacs", "metis", "matrix-market", "points" for a sheet with headed
   * coordinates, or else "". Later releases may know more. */
  const char* (*format)(const tabusa_file* file);
  /* The sheets of a workbook that hold data, in order, as files that are valid as long as `file`.
   * Any other file is its own only sheet. The other functions read a workbook's first sheet. */
  tabusa_status (*sheets)(const tabusa_file* file, const tabusa_host* host,
                          const tabusa_file* const** sheets, size_t* count);

  tabusa_status (*read_matrix)(const tabusa_file* file, const tabusa_host* host,
                               const tabusa_matrix_request* request, const tabusa_matrix** matrix);
  /* Reads up to `most` rows of these columns. */
  tabusa_status (*read_table)(const tabusa_file* file, const tabusa_host* host,
                              const tabusa_column* columns, size_t column_count, size_t most,
                              const tabusa_table** table);
  /* Reads up to `most` numbers, however the lines break. It passes over a title, and over comments
   * that start with #, %, ! or //, and it ends at any other word. The one flag that it knows is
   * TABUSA_READ_INFINITY. */
  tabusa_status (*read_numbers)(const tabusa_file* file, const tabusa_host* host, size_t most,
                                uint32_t flags, const tabusa_numbers** numbers);
  /* Frees a matrix, a table or numbers, given its `host_data`. Until then it is yours to keep. */
  void (*release)(void* host_data);
} tabusa_reader;

#endif
