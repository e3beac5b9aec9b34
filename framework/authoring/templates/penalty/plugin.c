/* A group's weight grows while the group is violated, and shrinks while it is satisfied. */
#include <stdlib.h>
#include <tabusa/abi.h>

typedef struct {
  double rate;
} Rule;

static tabusa_status create(const tabusa_host* host, void** self) {
  Rule* rule = malloc(sizeof(Rule));
  if (rule == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  rule->rate = host->argument(host, "rate")->number;
  *self = rule;
  return TABUSA_OK;
}

/* It keeps no history, and takes the first weights as they are. */
static tabusa_status begin(void* self, const tabusa_penalty_state* state, double* weights) {
  (void)self;
  (void)state;
  (void)weights;
  return TABUSA_OK;
}

static tabusa_status adapt(void* self, const tabusa_penalty_state* state, double* weights) {
  const Rule* rule = self;
  for (size_t group = 0; group < state->group_count; ++group) {
    const double next =
        weights[group] * (state->violations[group] > 0 ? 1 + rule->rate : 1 - rule->rate);
    if (next > 1e-6 && next < 1e9) weights[group] = next;
  }
  return TABUSA_OK;
}

/* Nothing in it changes during a search, so a checkpoint has nothing to save. */
static tabusa_status checkpoint(void* self, const tabusa_archive* archive) {
  (void)self, (void)archive;
  return TABUSA_OK;
}

static const tabusa_penalty functions = {
    .struct_size = sizeof(tabusa_penalty),
    .create = create,
    .destroy = free,
    .begin = begin,
    .adapt = adapt,
};

static const tabusa_parameter parameters[] = {{
    .struct_size = sizeof(tabusa_parameter),
    .name = "rate",
    .help = "The share by which a weight changes at a time",
    .default_value = "0.02",
    .type = TABUSA_TYPE_REAL,
    .flags = TABUSA_ABOVE_MINIMUM | TABUSA_BELOW_MAXIMUM,
    .minimum = 0,
    .maximum = 1,
}};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_PENALTY,
    .name = "@NAME@",
    .summary = "Each weight follows its own group's violation",
    .parameters = parameters,
    .parameter_count = 1,
    .functions = &functions,
    .checkpoint = checkpoint,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&component};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "@NAME@", components,
                                         1};
  return &library;
}
