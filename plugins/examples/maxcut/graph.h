/* A weighted graph, from an edge list as in the G-set or from any graph that Tabusa reads. */
#ifndef MAXCUT_GRAPH_H
#define MAXCUT_GRAPH_H

#include <tabusa/abi.h>

typedef struct {
  int32_t to;
  double weight;
} Arc;

/* Each edge is two arcs. Those of vertex v are arcs[first[v]] to arcs[first[v + 1] - 1]. */
typedef struct {
  int32_t size;
  size_t* first;
  Arc* arcs;
} Graph;

/* How sure it is that the file is such an edge list, as an answer of `recognise`. */
int32_t graph_recognise(const tabusa_file* file);
tabusa_status graph_read(const tabusa_host* host, const tabusa_file* file, Graph** graph);
void graph_free(void* graph);

#endif
