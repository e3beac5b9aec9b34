/* For tables, matrices and graphs in all the usual formats, see tabusa/abi/reader.h. */
/* Splits weights into two piles that are as equal as can be. Bit i says which pile weight i is on.
 * A file holds the problem's name, the number of weights, and the weights. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tabusa/abi.h>

static const char head[] = "@NAME@";

typedef struct {
  int32_t size;
  double weights[];
} Instance;

static int32_t recognise(const tabusa_file* const* files, size_t file_count) {
  (void)file_count;
  const char* text = files[0]->text;
  const int mine =
      strncmp(text, head, strlen(head)) == 0 && isspace((unsigned char)text[strlen(head)]);
  return mine ? TABUSA_MINE : TABUSA_NOT_MINE;
}

static tabusa_status refuse(const tabusa_host* host, const tabusa_file* file, const char* place,
                            const char* fault) {
  size_t line = 1;
  for (const char* c = file->text; c < place; ++c) line += *c == '\n';
  char message[1024];
  snprintf(message, sizeof(message), "%s: %s (line %zu)", file->name, fault, line);
  return host->fail(host, TABUSA_BAD_INPUT, message);
}

/* The next whole number, from 0 to `highest`; else -1. */
static long read_number(const char** place, long highest) {
  while (isspace((unsigned char)**place)) ++*place;
  char* end = NULL;
  const long number = strtol(*place, &end, 10);
  if (end == *place || (*end != '\0' && !isspace((unsigned char)*end))) return -1;
  *place = end;
  return number >= 0 && number <= highest ? number : -1;
}

static tabusa_status load(const tabusa_host* host, const tabusa_file* const* files,
                          size_t file_count, tabusa_instance_info* info, void** loaded) {
  if (file_count > 1) return refuse(host, files[1], files[1]->text, "an instance is one file");
  const tabusa_file* file = files[0];
  if (!recognise(files, 1))
    return refuse(host, file, file->text, "the first word must be \"@NAME@\"");
  const char* place = file->text + strlen(head);
  const long size = read_number(&place, 1000000);
  if (size < 1) return refuse(host, file, place, "the number of weights must be from 1 to 1000000");

  Instance* instance = malloc(sizeof(Instance) + (size_t)size * sizeof(double));
  if (instance == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  const char* fault = NULL;
  for (long i = 0; i < size && fault == NULL; ++i) {
    instance->weights[i] = (double)read_number(&place, 1000000000);
    if (instance->weights[i] < 0) fault = "expected a weight, a whole number from 0 to 1000000000";
  }
  while (isspace((unsigned char)*place) && fault == NULL) ++place;
  if (fault == NULL && *place != '\0') fault = "there are more weights than the file's head says";
  if (fault != NULL) {
    free(instance);
    return refuse(host, file, place, fault);
  }
  info->size = instance->size = (int32_t)size;
  *loaded = instance;
  return TABUSA_OK;
}

/* This is all that a search needs. An extension can make it faster: see tabusa/abi/ext/deltas.h. */
static tabusa_status evaluate(const void* loaded, const int32_t* pile, double* cost) {
  const Instance* instance = loaded;
  double difference = 0;
  for (int32_t i = 0; i < instance->size; ++i) {
    difference += pile[i] ? instance->weights[i] : -instance->weights[i];
  }
  *cost = fabs(difference);
  return TABUSA_OK;
}

/* Only an encoding of your own needs this: it keeps bad solution files away from `evaluate`. */
static tabusa_status is_valid(const void* loaded, const int32_t* pile, int32_t* valid) {
  const Instance* instance = loaded;
  *valid = 1;
  for (int32_t i = 0; i < instance->size; ++i) *valid &= pile[i] == 0 || pile[i] == 1;
  return TABUSA_OK;
}

static const tabusa_problem functions = {
    .struct_size = sizeof(tabusa_problem),
    .usual_neighbourhood = "flip",
    .recognise = recognise,
    .load = load,
    .destroy = free,
    .evaluate = evaluate,
    .is_valid = is_valid,
};

static const tabusa_component component = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_PROBLEM,
    .name = "@NAME@",
    .summary = "Number partitioning: two piles of nearly equal weight",
    .encodings = TABUSA_BINARY,
    .functions = &functions,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&component};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "@NAME@", components,
                                         1};
  return &library;
}
