/* A problem reads an instance and prices its solutions. The instance never changes once loaded:
 * every function that takes it as const is called from many threads at once. */
#ifndef TABUSA_ABI_PROBLEM_H
#define TABUSA_ABI_PROBLEM_H

#include <tabusa/abi/host.h>

/* Answers of `recognise`. The one problem with the highest answer above 0 gets the files. */
enum { TABUSA_NOT_MINE = 0, TABUSA_PERHAPS_MINE = 10, TABUSA_LIKELY_MINE = 50, TABUSA_MINE = 100 };
/* A bundled problem's answer up to this one yields to any claim by a problem from elsewhere. Ours
 * give it for the formats that they did not recognise in the first release. */
enum { TABUSA_MINE_UNLESS_CLAIMED = 15 };

/* The host makes it, zeroed; the problem fills it in. */
typedef struct tabusa_instance_info {
  size_t struct_size;
  /* The length of a solution. */
  int32_t size;
  /* Non-zero if users maximise. Costs are still minimised: each is minus the value that users see.
   */
  int32_t maximises;
  /* 0 promises that deltas add up exactly, as whole numbers do to 2^53. Otherwise the most by which
   * rounding lets a cost drift from `evaluate` over TABUSA_RESYNC_MOVES moves. */
  double tolerance;
  /* Optional, static: the vector instructions in use, for the result. */
  const char* simd;
  /* Non-zero if no feasible solution costs less than `bound`. A run that reaches it is over. */
  int32_t has_bound;
  double bound;
  /* Non-zero if an integer solution means the same whatever its values are called, as a colouring
   * does. The distance between two solutions then ignores the values' names. */
  int32_t values_are_interchangeable;
  /* Optional, valid as long as the instance: the recipe for users who name none. It is the name of
   * a bundled recipe, or a whole recipe in YAML. */
  const char* usual_recipe;
} tabusa_instance_info;

#define TABUSA_RESYNC_MOVES 16384

/* Takes a solution as users see it, one entry a call. An item with 0 and the place "" has none. */
typedef struct tabusa_presenter {
  size_t struct_size;
  void* host_data;
  /* With named input, `item` and `place` say in names what `number` says; else both are NULL. */
  void (*entry)(const struct tabusa_presenter* presenter, int64_t number, const char* item,
                const char* place);
} tabusa_presenter;

typedef struct tabusa_problem {
  size_t struct_size;
  /* The neighbourhood for recipes that name none, as a recipe would write it: "swap", or a union
   * such as "[change, swap]". Where only one neighbourhood will do, the first is taken. */
  const char* usual_neighbourhood;
  /* Optional: what replaces an instance's extension to name its published solution: ".sln". */
  const char* solution_suffix;

  /* Optional; without it the problem must be named. A quick look that never fails. Claim a damaged
   * file of your format too, so that `load` can say what is wrong with it. */
  int32_t (*recognise)(const tabusa_file* const* files, size_t file_count);
  /* There is at least one file. Copy what you keep. */
  tabusa_status (*load)(const tabusa_host* host, const tabusa_file* const* files, size_t file_count,
                        tabusa_instance_info* info, void** instance);
  void (*destroy)(void* instance);
  tabusa_status (*evaluate)(const void* instance, const int32_t* solution, double* cost);

  /* Optional, as a pair; without them a solution file holds the solution's numbers, permutations
   * and integers counted from 1. `*stated_cost` starts as NaN: set it, in the sign of `evaluate`,
   * if the file states one. If that is not the solution's cost, `remark` may take a sentence on
   * why. */
  tabusa_status (*read_solution)(const void* instance, const tabusa_file* file, int32_t* solution,
                                 double* stated_cost, const tabusa_writer* remark);
  /* `file_name` may choose among formats. `read_solution` must read each of them. */
  tabusa_status (*write_solution)(const void* instance, const int32_t* solution, double cost,
                                  const char* file_name, const tabusa_writer* out);
  /* Optional; without it users see the solution's numbers, counted as in a solution file. */
  tabusa_status (*present)(const void* instance, const int32_t* solution,
                           const tabusa_presenter* presenter);
  /* Optional. The table of the ability of this name and revision, valid as long as the instance, or
   * NULL. Names that start with "tabusa." are ours; start your own with your library's name. */
  const void* (*extension)(const void* instance, const char* name, uint32_t revision);

  /* For TABUSA_INTEGER alone: fills in how many values each position can take, at least 1. */
  tabusa_status (*value_counts)(const void* instance, int32_t* counts);
  /* Optional, for an encoding of the problem's own. Sets `*valid` to 1 if the other functions can
   * take this array, which may hold any numbers, and else to 0. Without it, the host cannot check
   * the solutions that it gets from files and from other components. */
  tabusa_status (*is_valid)(const void* instance, const int32_t* solution, int32_t* valid);
} tabusa_problem;

#endif
