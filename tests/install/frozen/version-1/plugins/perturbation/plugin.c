/* Turns a random stretch of the solution round by one place. The longer nothing improves, the
 * longer the stretch. */
#include <stdlib.h>
#include <string.h>
#include <tabusa/abi.h>

typedef struct {
  uint64_t size, shortest;
} Shift;

static const tabusa_parameter parameters[] = {{
    .struct_size = sizeof(tabusa_parameter),
    .name = "length",
    .help = "The length of the shortest stretch",
    .default_value = "4",
    .type = TABUSA_TYPE_COUNT,
    .flags = TABUSA_AT_LEAST_MINIMUM,
    .minimum = 2,
}};

static tabusa_status create(const tabusa_host* host, void** self) {
  Shift* shift = malloc(sizeof(Shift));
  if (shift == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  *shift = (Shift){(uint64_t)host->problem->size, (uint64_t)host->argument(host, "length")->number};
  *self = shift;
  return TABUSA_OK;
}

static tabusa_status perturb(void* self, const tabusa_turn* turn, int32_t* solution) {
  const Shift* shift = self;
  uint64_t length = shift->shortest + turn->stalled % shift->shortest;
  if (length > shift->size) length = shift->size;
  if (length < 2) return TABUSA_OK;

  uint64_t random = turn->seed;
  int32_t* stretch =
      solution + tabusa_random_below(tabusa_random_next(&random), shift->size - length + 1);
  const int32_t first = stretch[0];
  memmove(stretch, stretch + 1, (length - 1) * sizeof(int32_t));
  stretch[length - 1] = first;
  return TABUSA_OK;
}

static const tabusa_perturbation functions = {sizeof(tabusa_perturbation), create, free, perturb};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_PERTURBATION,
    .name = "old-perturbation",
    .summary = "Shifts a random stretch, a longer one while nothing improves",
    .encodings = TABUSA_PERMUTATION,
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&component};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "old-perturbation", components,
                                         1};
  return &library;
}
