/* A small plugin that a macro makes sound, faulty, or of another age. */
#include <tabusa/abi.h>

#ifdef MISSING_SYMBOL
tabusa_status defined_nowhere(void);
#else
static tabusa_status defined_nowhere(void) { return TABUSA_OK; }
#endif

static tabusa_status create(const tabusa_host* host, void** self) {
  (void)host;
  *self = NULL;
  return defined_nowhere();
}

static void destroy(void* self) { (void)self; }

static tabusa_status construct(void* self, const tabusa_turn* turn, int32_t* solution) {
  (void)self, (void)turn, (void)solution;
  return TABUSA_OK;
}

static const tabusa_constructor functions = {sizeof(functions), create, destroy, construct};

typedef struct parameter {
  tabusa_parameter known;
#ifdef GROWN
  double added_later[3];
#endif
} parameter;

static const parameter parameters[] = {{.known = {.struct_size = sizeof(parameter),
                                                  .name = "mood",
                                                  .choices = "calm  wild",
                                                  .type = TABUSA_TYPE_CHOICE}},
                                       {.known = {.struct_size = sizeof(parameter),
                                                  .name = "rate",
                                                  .default_value = "0.5",
                                                  .type = TABUSA_TYPE_REAL,
                                                  .flags = TABUSA_ABOVE_MINIMUM,
                                                  .minimum = 0.25}}};

static tabusa_status review(const tabusa_host* host, uint32_t* traits) {
  (void)host;
  *traits = 0;
  return TABUSA_OK;
}

static const tabusa_component component = {
#ifdef OLDER
    .struct_size = offsetof(tabusa_component, review),
#else
    .struct_size = sizeof(component),
#endif
    .kind = TABUSA_KIND_CONSTRUCTOR,
    .name = "idle",
    .summary = "Does nothing",
    .encodings = TABUSA_PERMUTATION " " TABUSA_BINARY,
    .parameters = &parameters[0].known,
    .parameter_count = 2,
    .functions = &functions,
    .review = review};

static const tabusa_component* const components[] = {&component, &component};

static tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "sample", components, 1};

#ifdef NO_ENTRY
#define tabusa_plugin something_else
#endif

const tabusa_library* tabusa_plugin(void) {
#if defined(NEWER_ABI)
  library.abi_version = TABUSA_ABI_VERSION + 1;
#elif defined(BAD_NAME)
  library.name = "My Plugin";
#elif defined(TWINS)
  library.component_count = 2;
#elif defined(NULL_LIBRARY)
  if (library.component_count > 0) return NULL;
#endif
  return &library;
}
