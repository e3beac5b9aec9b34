/* Max-cut. Bit v of a solution is the side of vertex v, and the cost is minus the cut's weight. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "gains.h"
#include "graph.h"

static int32_t recognise(const tabusa_file* const* files, size_t file_count) {
  if (file_count > 1 || !TABUSA_HAS_READER(files[0])) return TABUSA_NOT_MINE;
  return graph_recognise(files[0]);
}

/* Whole weights add up exactly while their sum stays below 2^53. */
static double tolerance_for(const Graph* graph) {
  double total = 0;
  int whole = 1;
  for (size_t k = 0; k < graph->first[graph->size]; ++k) {
    total += fabs(graph->arcs[k].weight);
    whole = whole && graph->arcs[k].weight == floor(graph->arcs[k].weight);
  }
  return whole && total < 0x1p53 ? 0 : total * DBL_EPSILON * TABUSA_RESYNC_MOVES;
}

static tabusa_status load(const tabusa_host* host, const tabusa_file* const* files,
                          size_t file_count, tabusa_instance_info* info, void** instance) {
  if (!TABUSA_HAS_READER(files[0]))
    return host->fail(host, TABUSA_FAILED, "it needs a newer Tabusa");
  if (file_count > 1) {
    char message[1024];
    snprintf(message, sizeof(message), "%s: a graph is one file, and this is a second",
             files[1]->name);
    return host->fail(host, TABUSA_BAD_INPUT, message);
  }
  Graph* graph = NULL;
  const tabusa_status status = graph_read(host, files[0], &graph);
  if (status != TABUSA_OK) return status;
  info->size = graph->size;
  info->maximises = 1;
  info->tolerance = tolerance_for(graph);
  *instance = graph;
  return TABUSA_OK;
}

static tabusa_status evaluate(const void* instance, const int32_t* side, double* cost) {
  const Graph* graph = instance;
  *cost = 0;
  for (int32_t vertex = 0; vertex < graph->size; ++vertex) {
    if (side[vertex] == 0) continue;
    for (size_t k = graph->first[vertex]; k < graph->first[vertex + 1]; ++k) {
      if (side[graph->arcs[k].to] == 0) *cost -= graph->arcs[k].weight;
    }
  }
  return TABUSA_OK;
}

/* A solution and its complement are the same cut. */
static tabusa_status cut_distance(const void* instance, const int32_t* one, const int32_t* other,
                                  int32_t* distance) {
  const Graph* graph = instance;
  int32_t differing = 0;
  for (int32_t vertex = 0; vertex < graph->size; ++vertex)
    differing += one[vertex] != other[vertex];
  *distance = 2 * differing <= graph->size ? differing : graph->size - differing;
  return TABUSA_OK;
}

static const void* extension(const void* instance, const char* name, uint32_t revision) {
  static const tabusa_distance distance = {sizeof(tabusa_distance), cut_distance};
  (void)instance;
  if (strcmp(name, TABUSA_EXT_DELTAS TABUSA_MOVE_FLIP) == 0 &&
      revision == TABUSA_EXT_DELTAS_REVISION) {
    return &flip_deltas;
  }
  if (strcmp(name, TABUSA_EXT_DISTANCE) == 0 && revision == TABUSA_EXT_DISTANCE_REVISION) {
    return &distance;
  }
  return NULL;
}

static const tabusa_problem functions = {
    .struct_size = sizeof(tabusa_problem),
    .usual_neighbourhood = "flip",
    .recognise = recognise,
    .load = load,
    .destroy = graph_free,
    .evaluate = evaluate,
    .extension = extension,
};

static const tabusa_component maxcut = {
    .struct_size = sizeof(tabusa_component),
    .kind = TABUSA_KIND_PROBLEM,
    .name = "maxcut",
    .summary = "The heaviest cut of a graph, from an edge list as in the G-set",
    .encodings = TABUSA_BINARY,
    .functions = &functions,
};

const tabusa_library* tabusa_plugin(void) {
  static const tabusa_component* const components[] = {&maxcut};
  static const tabusa_library library = {TABUSA_ABI_VERSION, sizeof(library), "maxcut", components,
                                         1};
  return &library;
}
