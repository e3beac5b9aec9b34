/* What the host offers a component. */
#ifndef TABUSA_ABI_HOST_H
#define TABUSA_ABI_HOST_H

#include <tabusa/abi/parameter.h>

enum { TABUSA_LOG_DEBUG = 0, TABUSA_LOG_INFO = 1, TABUSA_LOG_WARNING = 2 };

/* The instance being solved, as other components see it. Safe to use from any thread. */
typedef struct tabusa_problem_view {
  size_t struct_size;
  const char* name;
  const char* encoding;
  /* The length of a solution. It may be 0 or 1. */
  int32_t size;
  /* The first argument of the two functions below, and of those of every extension. */
  const void* instance;
  tabusa_status (*evaluate)(const void* instance, const int32_t* solution, double* cost);
  /* The table of an optional ability, or NULL if the problem lacks it. */
  const void* (*extension)(const void* instance, const char* name, uint32_t revision);
  /* How many values each position can take, for bits and integers. NULL for other encodings. */
  const int32_t* value_counts;

  /* The host answers these two for every problem, and so they take the view itself. The first gives
   * the cost and the violation. The second says how different two solutions are (ext/distance.h).
   */
  const void* host_data;
  tabusa_status (*score)(const struct tabusa_problem_view* view, const int32_t* solution,
                         tabusa_score* score);
  tabusa_status (*distance)(const struct tabusa_problem_view* view, const int32_t* one,
                            const int32_t* other, int32_t* distance);
} tabusa_problem_view;

/* Each object gets its own at creation. It, and all that it leads to, outlives that object. */
typedef struct tabusa_host {
  size_t struct_size;
  void* host_data;
  /* NULL for a problem that is loading. */
  const tabusa_problem_view* problem;
  /* The widest vector instructions that the user allows: "scalar", "sse4", "avx2" or "avx512". NULL
   * if there is no cap. The machine may have less. */
  const char* simd_cap;

  /* NULL if the component's table has no parameter of this name. */
  const tabusa_argument* (*argument)(const struct tabusa_host* host, const char* name);
  /* Keeps a copy of the message and returns `status`, for the caller to return on this thread. */
  tabusa_status (*fail)(const struct tabusa_host* host, tabusa_status status, const char* message);
  void (*log)(const struct tabusa_host* host, int32_t level, const char* message);
  /* Non-zero once time is up or the user has interrupted. Work that can take more than a few
   * milliseconds asks now and then, and returns TABUSA_STOPPED. A constructor, perturbation or
   * crossover instead finishes quickly with any valid solution. */
  int32_t (*should_stop)(const struct tabusa_host* host);
} tabusa_host;

#endif
