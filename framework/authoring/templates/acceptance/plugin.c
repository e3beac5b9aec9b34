/* Accepts whatever stays within a margin of the best cost. The margin shrinks to nothing. */
#include <math.h>
#include <stdlib.h>
#include <tabusa/abi.h>

typedef struct {
  double margin;
} Criterion;

static const tabusa_parameter parameters[] = {{
    .struct_size = sizeof(tabusa_parameter),
    .name = "margin",
    .help = "The first margin, in mean changes of cost",
    .default_value = "1",
    .type = TABUSA_TYPE_REAL,
    .flags = TABUSA_AT_LEAST_MINIMUM | TABUSA_TUNE,
    .minimum = 0,
    .tune_low = 0.1,
    .tune_high = 4,
}};

static tabusa_status create(const tabusa_host* host, void** self) {
  Criterion* criterion = malloc(sizeof(Criterion));
  if (criterion == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  criterion->margin = host->argument(host, "margin")->number;
  *self = criterion;
  return TABUSA_OK;
}

/* It has no history to forget. */
static tabusa_status begin(void* self, const tabusa_search_state* search, uint64_t seed) {
  (void)self, (void)search, (void)seed;
  return TABUSA_OK;
}

static tabusa_status highest_acceptable(void* self, const tabusa_search_state* search, size_t count,
                                        double* highest) {
  const Criterion* criterion = self;
  const double level = search->best + criterion->margin * search->scale * (1 - search->progress);
  for (size_t k = 0; k < count; ++k) highest[k] = fmax(level, search->current);
  return TABUSA_OK;
}

/* Nothing in it changes during a search, so a checkpoint has nothing to save. */
static tabusa_status checkpoint(void* self, const tabusa_archive* archive) {
  (void)self, (void)archive;
  return TABUSA_OK;
}

static const tabusa_acceptance functions = {
    .struct_size = sizeof(tabusa_acceptance),
    .create = create,
    .destroy = free,
    .begin = begin,
    .highest_acceptable = highest_acceptable,
};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_ACCEPTANCE,
    /* It reads `progress` and `scale`, which the host works out only for those who say so. */
    .traits = TABUSA_TRAIT_PACED | TABUSA_TRAIT_SCALED,
    .name = "@NAME@",
    .summary = "Stays within a shrinking margin of the best cost",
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
