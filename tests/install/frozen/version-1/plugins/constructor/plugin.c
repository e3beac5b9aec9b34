/* Goes through the positions, and gives each the cheapest of a few values that are still free. */
#include <stdlib.h>
#include <tabusa/abi.h>

typedef struct {
  const tabusa_host* host;
  uint64_t tries;
} Greedy;

static const tabusa_parameter parameters[] = {{
    .struct_size = sizeof(tabusa_parameter),
    .name = "tries",
    .help = "How many values to try at each position",
    .default_value = "3",
    .type = TABUSA_TYPE_COUNT,
}};

static tabusa_status create(const tabusa_host* host, void** self) {
  Greedy* greedy = malloc(sizeof(Greedy));
  if (greedy == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  *greedy = (Greedy){host, (uint64_t)host->argument(host, "tries")->number};
  *self = greedy;
  return TABUSA_OK;
}

static void swap(int32_t* solution, size_t a, size_t b) {
  const int32_t value = solution[a];
  solution[a] = solution[b];
  solution[b] = value;
}

static tabusa_status construct(void* self, const tabusa_turn* turn, int32_t* solution) {
  const Greedy* greedy = self;
  const tabusa_problem_view* problem = greedy->host->problem;
  const size_t size = (size_t)problem->size;
  uint64_t random = turn->seed;
  for (size_t i = 0; i < size; ++i) {
    solution[i] = (int32_t)i;
    swap(solution, i, tabusa_random_below(tabusa_random_next(&random), i + 1));
  }

  double best = 0;
  tabusa_status status = problem->evaluate(problem->instance, solution, &best);
  for (size_t position = 0; position + 1 < size; ++position) {
    for (uint64_t tried = 0; tried < greedy->tries; ++tried) {
      if (status != TABUSA_OK || greedy->host->should_stop(greedy->host)) return status;
      const size_t other =
          position + 1 + tabusa_random_below(tabusa_random_next(&random), size - position - 1);
      swap(solution, position, other);
      double cost = 0;
      status = problem->evaluate(problem->instance, solution, &cost);
      if (cost < best) {
        best = cost;
      } else {
        swap(solution, position, other);
      }
    }
  }
  return status;
}

static const tabusa_constructor functions = {sizeof(tabusa_constructor), create, free, construct};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_CONSTRUCTOR,
    .name = "old-constructor",
    .summary = "Fills each position with the best of a few random values",
    .encodings = TABUSA_PERMUTATION,
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&component};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "old-constructor", components,
                                         1};
  return &library;
}
