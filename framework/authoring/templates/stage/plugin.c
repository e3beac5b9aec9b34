/* Iterated local search that makes several tries from each current solution. They run side by side,
 * and it goes on from the best of them unless that is worse. */
#include <stdlib.h>
#include <string.h>
#include <tabusa/abi.h>

typedef struct {
  int32_t run, perturb, tries, size, has_current;
  tabusa_score score;
  int32_t current[];
} Method;

static const tabusa_parameter parameters[] = {
    {.struct_size = sizeof(tabusa_parameter),
     .name = "run",
     .help = "The stage that improves each try",
     .type = TABUSA_TYPE_STAGE,
     .flags = TABUSA_REQUIRED},
    {.struct_size = sizeof(tabusa_parameter),
     .name = "perturb",
     .help = "How a try is made",
     .default_value = "random-moves",
     .type = TABUSA_TYPE_COMPONENT,
     .component_kind = TABUSA_KIND_PERTURBATION},
    {.struct_size = sizeof(tabusa_parameter),
     .name = "tries",
     .help = "Tries in each turn",
     .default_value = "4",
     .type = TABUSA_TYPE_INTEGER,
     .flags = TABUSA_AT_LEAST_MINIMUM | TABUSA_AT_MOST_MAXIMUM,
     .minimum = 1,
     .maximum = 1000}};

static tabusa_status create(const tabusa_host* host, void** self) {
  Method* method = calloc(1, sizeof(Method) + (size_t)host->problem->size * sizeof(int32_t));
  if (method == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  method->run = host->argument(host, "run")->handle;
  method->perturb = host->argument(host, "perturb")->handle;
  method->tries = (int32_t)host->argument(host, "tries")->number;
  method->size = host->problem->size;
  *self = method;
  return TABUSA_OK;
}

static void move_to(Method* method, const tabusa_scored* next) {
  method->has_current = next->solution != NULL;
  method->score = next->score;
  if (method->has_current)
    memcpy(method->current, next->solution, (size_t)method->size * sizeof(int32_t));
}

static tabusa_status adopt(void* self, const tabusa_stage_state* state) {
  move_to(self, &state->best);
  return TABUSA_OK;
}

static tabusa_status begin(void* self, const tabusa_stage_state* state, uint64_t seed) {
  (void)seed;
  return adopt(self, state);
}

/* Without a current solution, each try starts from a new one. */
static tabusa_status ask(void* self, const tabusa_stage_state* state, const tabusa_batch* batch) {
  const Method* method = self;
  const tabusa_job job = {.struct_size = sizeof(tabusa_job),
                          .stage = method->run,
                          .start = method->has_current ? method->current : NULL,
                          .perturbation = method->perturb,
                          .stalled = state->stalled};
  for (int32_t k = 0; k < method->tries; ++k) batch->add(batch, &job);
  return TABUSA_OK;
}

static tabusa_status tell(void* self, const tabusa_stage_state* state,
                          const tabusa_job_result* const* results, size_t count) {
  Method* method = self;
  for (size_t k = 0; k < count; ++k) {
    const tabusa_scored* found = &results[k]->best;
    if (!method->has_current || !tabusa_is_better(method->score, found->score, state->tolerance))
      move_to(method, found);
  }
  return TABUSA_OK;
}

/* Saves or restores all that changes, so that a run can go on from a checkpoint. */
static tabusa_status checkpoint(void* self, const tabusa_archive* archive) {
  Method* method = self;
  archive->pass(archive, method, sizeof(Method) + (size_t)method->size * sizeof(int32_t));
  return TABUSA_OK;
}

static const tabusa_stage functions = {.struct_size = sizeof(tabusa_stage),
                                       .create = create,
                                       .destroy = free,
                                       .begin = begin,
                                       .ask = ask,
                                       .tell = tell,
                                       .adopt = adopt};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_STAGE,
    .name = "@NAME@",
    .summary = "Iterated local search with several tries in each turn",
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
