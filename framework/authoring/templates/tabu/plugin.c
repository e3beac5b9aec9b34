/* Forbids a move that brings back anything that a recent move took away. */
#include <stdlib.h>
#include <tabusa/abi.h>

typedef struct {
  uint64_t tenure, attribute_count, now, random;
  /* For each attribute, the time from which it may be made again. */
  uint64_t free_from[];
} Memory;

static const tabusa_parameter parameters[] = {{
    .struct_size = sizeof(tabusa_parameter),
    .name = "tenure",
    .help = "The most moves for which an attribute stays forbidden",
    .default_value = "1n",
    .type = TABUSA_TYPE_COUNT,
    .flags = TABUSA_AT_LEAST_MINIMUM,
    .minimum = 1,
}};

static tabusa_status create(const tabusa_host* host, const tabusa_search_space* space,
                            void** self) {
  Memory* memory = calloc(1, sizeof(Memory) + space->attribute_count * sizeof(uint64_t));
  if (memory == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  memory->tenure = (uint64_t)host->argument(host, "tenure")->number;
  memory->attribute_count = space->attribute_count;
  *self = memory;
  return TABUSA_OK;
}

/* Moving the clock past every ban is cheaper than clearing the table. */
static tabusa_status begin(void* self, const tabusa_search_state* search, uint64_t seed) {
  Memory* memory = self;
  (void)search;
  memory->now += memory->tenure;
  memory->random = seed;
  return TABUSA_OK;
}

static tabusa_status judge(void* self, const tabusa_search_state* search,
                           const tabusa_candidate* candidates, size_t count, uint8_t* tabu) {
  const Memory* memory = self;
  (void)search;
  for (size_t i = 0; i < count; ++i) {
    for (size_t k = 0; k < candidates[i].made_count; ++k) {
      if (memory->free_from[candidates[i].made[k]] > memory->now) tabu[i] = 1;
    }
  }
  return TABUSA_OK;
}

static tabusa_status record(void* self, const tabusa_search_state* search,
                            const tabusa_candidate* made) {
  Memory* memory = self;
  (void)search;
  ++memory->now;
  for (size_t k = 0; made != NULL && k < made->broken_count; ++k) {
    const uint64_t ban =
        1 + tabusa_random_below(tabusa_random_next(&memory->random), memory->tenure);
    memory->free_from[made->broken[k]] = memory->now + ban;
  }
  return TABUSA_OK;
}

/* Saves or restores all that changes, so that a run can go on from a checkpoint. */
static tabusa_status checkpoint(void* self, const tabusa_archive* archive) {
  Memory* memory = self;
  archive->pass(archive, memory, sizeof(Memory) + memory->attribute_count * sizeof(uint64_t));
  return TABUSA_OK;
}

static const tabusa_tabu functions = {
    .struct_size = sizeof(tabusa_tabu),
    .create = create,
    .destroy = free,
    .begin = begin,
    .judge = judge,
    .record = record,
};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_TABU,
    .name = "@NAME@",
    .summary = "Forbids undoing any part of a move for a random time",
    .parameters = parameters,
    .parameter_count = sizeof(parameters) / sizeof(parameters[0]),
    .functions = &functions,
    .checkpoint = checkpoint,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&component};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "@NAME@", components,
                                         1};
  return &library;
}
