/* Starts from the mother, and swaps some of the father's values to where he has them. */
#include <stdlib.h>
#include <tabusa/abi.h>

typedef struct {
  int32_t size;
  double share;
} Crossover;

static const tabusa_parameter parameters[] = {{
    .struct_size = sizeof(tabusa_parameter),
    .name = "share",
    .help = "The chance that a position follows the father",
    .default_value = "0.4",
    .type = TABUSA_TYPE_REAL,
    .flags = TABUSA_AT_LEAST_MINIMUM | TABUSA_AT_MOST_MAXIMUM,
    .minimum = 0,
    .maximum = 1,
}};

static tabusa_status create(const tabusa_host* host, void** self) {
  Crossover* crossover = malloc(sizeof(Crossover));
  if (crossover == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  *crossover = (Crossover){host->problem->size, host->argument(host, "share")->number};
  *self = crossover;
  return TABUSA_OK;
}

static tabusa_status cross(void* self, const tabusa_turn* turn, const int32_t* mother,
                           const int32_t* father, int32_t* child) {
  const Crossover* crossover = self;
  uint64_t random = turn->seed;
  for (int32_t position = 0; position < crossover->size; ++position)
    child[position] = mother[position];
  for (int32_t position = 0; position < crossover->size; ++position) {
    if (tabusa_random_unit(tabusa_random_next(&random)) >= crossover->share) continue;
    int32_t other = 0;
    while (child[other] != father[position]) ++other;
    child[other] = child[position];
    child[position] = father[position];
  }
  return TABUSA_OK;
}

static const tabusa_crossover functions = {sizeof(tabusa_crossover), create, free, cross};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_CROSSOVER,
    .name = "old-crossover",
    .summary = "Swaps values of the mother to where the father has them",
    .encodings = TABUSA_PERMUTATION,
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&component};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "old-crossover", components,
                                         1};
  return &library;
}
