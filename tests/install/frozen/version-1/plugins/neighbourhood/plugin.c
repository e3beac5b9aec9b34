/* Swaps positions that are close together. Being a standard kind of move, it gets the fast deltas
 * of any problem that has them for swaps. */
#include <stdlib.h>
#include <tabusa/abi.h>

typedef struct {
  uint32_t size;
  uint64_t move_count;
} Swaps;

static const tabusa_parameter parameters[] = {{
    .struct_size = sizeof(tabusa_parameter),
    .name = "reach",
    .help = "How far apart the positions may be",
    .default_value = "5",
    .type = TABUSA_TYPE_COUNT,
    .flags = TABUSA_AT_LEAST_MINIMUM,
    .minimum = 1,
}};

static tabusa_status create(const tabusa_host* host, void** self) {
  if (host->problem->size > UINT16_MAX) {
    return host->fail(host, TABUSA_BAD_INPUT, "it numbers the assignments of at most 65535 values");
  }
  Swaps* swaps = calloc(1, sizeof(Swaps));
  if (swaps == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  swaps->size = (uint32_t)host->problem->size;
  const double reach = host->argument(host, "reach")->number;
  for (uint32_t gap = 1; gap <= reach && gap < swaps->size; ++gap) {
    swaps->move_count += swaps->size - gap;
  }
  *self = swaps;
  return TABUSA_OK;
}

static tabusa_status describe(void* self, tabusa_neighbourhood_info* info) {
  const Swaps* swaps = self;
  info->move_kind = TABUSA_MOVE_SWAP;
  info->move_count = swaps->move_count;
  info->attribute_space = TABUSA_ASSIGNMENTS;
  info->attribute_count = swaps->size * swaps->size;
  info->flags = TABUSA_ALL_CHANGES_LISTED;
  return TABUSA_OK;
}

/* First come the moves with a gap of 1, then those with a gap of 2, and so on. */
static tabusa_status moves_at(void* self, const int32_t* solution, const uint64_t* numbers,
                              size_t count, tabusa_move* moves) {
  const Swaps* swaps = self;
  (void)solution;
  for (size_t i = 0; i < count; ++i) {
    uint64_t number = numbers[i];
    uint32_t gap = 1;
    for (; number >= swaps->size - gap; ++gap) number -= swaps->size - gap;
    moves[i] = (tabusa_move){.a = (int32_t)number, .b = (int32_t)(number + gap)};
  }
  return TABUSA_OK;
}

static tabusa_status apply(void* self, int32_t* solution, const tabusa_move* move) {
  (void)self;
  const int32_t value = solution[move->a];
  solution[move->a] = solution[move->b];
  solution[move->b] = value;
  return TABUSA_OK;
}

/* What tabu memories see of a move. */
static tabusa_status attributes(void* self, const int32_t* solution, tabusa_candidate* candidates,
                                size_t count) {
  const Swaps* swaps = self;
  for (size_t i = 0; i < count; ++i) {
    tabusa_candidate* candidate = &candidates[i];
    const int32_t a = candidate->move.a, b = candidate->move.b;
    candidate->made_count = candidate->broken_count = 2;
    candidate->made[0] = a * swaps->size + solution[b];
    candidate->made[1] = b * swaps->size + solution[a];
    candidate->broken[0] = a * swaps->size + solution[a];
    candidate->broken[1] = b * swaps->size + solution[b];
  }
  return TABUSA_OK;
}

static const tabusa_neighbourhood functions = {
    .struct_size = sizeof(tabusa_neighbourhood),
    .create = create,
    .destroy = free,
    .describe = describe,
    .moves_at = moves_at,
    .apply = apply,
    .attributes = attributes,
};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_NEIGHBOURHOOD,
    .name = "old-neighbourhood",
    .summary = "Swaps the values at two positions that are close together",
    .encodings = TABUSA_PERMUTATION,
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&component};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "old-neighbourhood", components,
                                         1};
  return &library;
}
