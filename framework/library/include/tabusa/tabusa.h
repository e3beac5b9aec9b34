/* Tabusa as a library: link libtabusa.so. Describe a run, solve it, and read its result.
 *
 * The rules of abi/library.h on growth and text hold here too. A function copies what it is given,
 * unless its comment says otherwise. A run is used by one thread at a time, `tabusa_run_cancel`
 * apart, and any number of runs may be solved at once. The library prints nothing, installs no
 * signal handler, and never exits. */
#ifndef TABUSA_TABUSA_H
#define TABUSA_TABUSA_H

#include <tabusa/abi/library.h>
#include <tabusa/abi/reader.h>

/* The forms of data. */
enum {
  /* The file that `name` leads to. */
  TABUSA_DATA_PATH = 0,
  /* What a file would hold, in any of the formats. */
  TABUSA_DATA_BYTES = 1,
  /* Arrays. A problem reads them as it would a sheet with these names and numbers. */
  TABUSA_DATA_DENSE = 2,
  TABUSA_DATA_SPARSE = 3
};

/* Set `struct_size`, `form`, `name` and the fields of that form, and leave the rest 0. */
typedef struct tabusa_data {
  size_t struct_size;
  int32_t form;
  /* A path, or else what messages call it. */
  const char* name;
  const void* bytes;
  size_t byte_count;
  /* An array's shape, and its names if it has any. The headings are not used. */
  tabusa_names rows, columns;
  /* If it is dense: row by row. */
  const double* values;
  /* If it is sparse: in any order. Those of one pair add up. */
  const tabusa_entry* entries;
  size_t entry_count;
} tabusa_data;

/* All costs here have the user's sign: if the problem maximises, higher is better. All solutions
 * are as the command shows them, but counted from 0. */
typedef struct tabusa_progress {
  size_t struct_size;
  double seconds;
  int64_t steps;
  /* The best so far. While there is none, the solution is NULL and the other two are NaN. */
  double cost, violation;
  const int32_t* solution;
  size_t size;
} tabusa_progress;

/* Either function may be NULL. No exception may leave them. */
typedef struct tabusa_watcher {
  size_t struct_size;
  void* context;
  /* Called about ten times a second, on the thread that solves. */
  void (*progress)(void* context, const tabusa_progress* progress);
  /* Takes notes at a TABUSA_LOG_ level. It is called on any of the run's threads, one at a time. */
  void (*log)(void* context, int32_t level, const char* message);
} tabusa_watcher;

/* A solution better than any before it. `steps` are those of the member that found it. */
typedef struct tabusa_improvement {
  double seconds;
  int64_t steps;
  double cost, violation;
  const char* member;
} tabusa_improvement;

typedef struct tabusa_result {
  size_t struct_size;
  /* The solution is feasible if its violation is 0. If failures left none, it is NULL and the other
   * two are NaN. */
  double cost, violation;
  const int32_t* solution;
  size_t size;
  int64_t steps;
  double seconds;
  /* "time", "steps", "stall", "target", "optimal", "exhausted", "interrupted" or "failed". */
  const char* stop;
  const tabusa_improvement* history;
  size_t history_count;
  /* The object of `tabusa solve --json`, and what its solutions count from: 0 or 1. */
  const char* json;
  int32_t json_base;
} tabusa_result;

typedef struct tabusa_run tabusa_run;

/* A component that a program has added gets this argument from `host->argument`, beside those of
 * its table. Its `object` is the context. */
#define TABUSA_ARGUMENT_CONTEXT "tabusa.context"

TABUSA_EXPORT const char* tabusa_version(void);

/* NULL if there is no memory. */
TABUSA_EXPORT tabusa_run* tabusa_run_create(void);
/* It takes NULL too. */
TABUSA_EXPORT void tabusa_run_destroy(tabusa_run* run);

/* Gives an option of `tabusa solve`, without its dashes and with its value as text: "problem",
 * "recipe", "time", "steps", "target", "seed", "threads", "start", "keep", "keep-distance",
 * "checkpoint", "checkpoint-every", and "check" ("true" or "false"). "param", "set" and
 * "plugin-path" may be repeated. Most values are checked only when the run is solved. */
TABUSA_EXPORT tabusa_status tabusa_run_set(tabusa_run* run, const char* option, const char* value);

/* The role is "instance" for the next of the instance's files, "recipe", "start", or "param.KEY"
 * for a parameter of the problem that takes a file. An array for "start" holds a solution. */
TABUSA_EXPORT tabusa_status tabusa_run_add_data(tabusa_run* run, const char* role,
                                                const tabusa_data* data);

/* Adds a component to the library "program", for this run. The component and its tables must stay
 * valid as long as the run. The context may be NULL. */
TABUSA_EXPORT tabusa_status tabusa_run_add_component(tabusa_run* run,
                                                     const tabusa_component* component,
                                                     void* context);

/* NULL takes the watcher away. */
TABUSA_EXPORT void tabusa_run_watch(tabusa_run* run, const tabusa_watcher* watcher);

/* Loads the instance, searches, and returns
 *
 *   TABUSA_OK         with a result, also if it is cancelled or not feasible
 *   TABUSA_BAD_INPUT  without a result
 *   TABUSA_FAILED     with a result if the search had begun
 *   TABUSA_STOPPED    without a result, if it is cancelled while the instance loads
 *
 * It may be called again, with the same or with other options. */
TABUSA_EXPORT tabusa_status tabusa_run_solve(tabusa_run* run);

/* Loads the instance, and draws the solution that is given as "start", as `tabusa eval --picture`
 * does. `*svg` is valid until the run draws again or is destroyed, and is empty if the problem
 * draws no pictures. */
TABUSA_EXPORT tabusa_status tabusa_run_draw(tabusa_run* run, const char** svg);

/* Ends the solving that is under way, or else the next. It returns at once, and may be called from
 * any thread, a watcher or a signal handler. */
TABUSA_EXPORT void tabusa_run_cancel(tabusa_run* run);

/* NULL if there is none. It is valid until the run is solved again or destroyed. */
TABUSA_EXPORT const tabusa_result* tabusa_run_result(const tabusa_run* run);

/* Why the last call that returns a status did not give TABUSA_OK, in the command's words, or "". It
 * is valid until the next such call. */
TABUSA_EXPORT const char* tabusa_run_error(const tabusa_run* run);

#endif
