#include "gains.h"

#include <stdlib.h>

#include "graph.h"

typedef struct {
  const Graph* graph;
  /* By how much the cut grows if a vertex changes sides: its uncut weight less its cut weight. */
  double of_vertex[];
} Gains;

static tabusa_status create(const void* instance, const tabusa_host* host, int32_t use,
                            void** self) {
  const Graph* graph = instance;
  (void)use;
  Gains* gains = malloc(sizeof(Gains) + (size_t)graph->size * sizeof(double));
  if (gains == NULL) return host->fail(host, TABUSA_FAILED, "there is not enough memory");
  gains->graph = graph;
  *self = gains;
  return TABUSA_OK;
}

static double gain_from(const Arc* arc, int32_t vertex, const int32_t* side) {
  return side[vertex] == side[arc->to] ? arc->weight : -arc->weight;
}

static tabusa_status reset(void* self, const int32_t* side, int32_t afresh) {
  Gains* gains = self;
  const Graph* graph = gains->graph;
  (void)afresh;
  for (int32_t vertex = 0; vertex < graph->size; ++vertex) {
    gains->of_vertex[vertex] = 0;
    for (size_t k = graph->first[vertex]; k < graph->first[vertex + 1]; ++k) {
      gains->of_vertex[vertex] += gain_from(&graph->arcs[k], vertex, side);
    }
  }
  return TABUSA_OK;
}

/* Each edge of the vertex has changed from cut to uncut or back, and so has its part in a gain. */
static tabusa_status moved(void* self, const int32_t* side, const tabusa_move* move) {
  Gains* gains = self;
  const Graph* graph = gains->graph;
  const int32_t vertex = move->a;
  gains->of_vertex[vertex] = -gains->of_vertex[vertex];
  for (size_t k = graph->first[vertex]; k < graph->first[vertex + 1]; ++k) {
    gains->of_vertex[graph->arcs[k].to] += 2 * gain_from(&graph->arcs[k], vertex, side);
  }
  return TABUSA_OK;
}

static tabusa_status price(void* self, const int32_t* side, const tabusa_move* moves, size_t count,
                           double* deltas) {
  const Gains* gains = self;
  (void)side;
  for (size_t i = 0; i < count; ++i) deltas[i] = -gains->of_vertex[moves[i].a];
  return TABUSA_OK;
}

const tabusa_deltas flip_deltas = {
    .struct_size = sizeof(tabusa_deltas),
    .create = create,
    .destroy = free,
    .reset = reset,
    .moved = moved,
    .deltas = price,
};
