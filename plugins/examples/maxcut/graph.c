#include "graph.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define MOST_VERTICES 10000000
#define HEAVIEST 1e100

static size_t count_on_line(const tabusa_numbers* numbers, size_t line) {
  const size_t end =
      line + 1 < numbers->line_count ? numbers->lines[line + 1].first : numbers->count;
  return end - numbers->lines[line].first;
}

static int is_whole(double value, double lowest, double highest) {
  return value >= lowest && value <= highest && value == floor(value);
}

static int is_edge(const tabusa_numbers* numbers, size_t line) {
  const double* edge = &numbers->values[numbers->lines[line].first];
  return count_on_line(numbers, line) == 3 && is_whole(edge[0], 1, numbers->values[0]) &&
         is_whole(edge[1], 1, numbers->values[0]);
}

/* Whether it starts as in the G-set: the numbers of vertices and of edges, and then any edges. */
static int has_head(const tabusa_numbers* numbers) {
  return numbers->count > 0 && *numbers->title == '\0' && count_on_line(numbers, 0) == 2 &&
         is_whole(numbers->values[0], 1, MOST_VERTICES) &&
         is_whole(numbers->values[1], 0, INT32_MAX) &&
         (numbers->line_count == 1 || count_on_line(numbers, 1) == 3);
}

/* Other formats start with two numbers too, so a list is only surely ours if all of it fits. A
 * damaged one is claimed less strongly than a file that fits another format. */
int32_t graph_recognise(const tabusa_file* file) {
  const tabusa_numbers* numbers = NULL;
  if (file->reader->read_numbers(file, NULL, SIZE_MAX, 0, &numbers) != TABUSA_OK)
    return TABUSA_NOT_MINE;
  int32_t claim = TABUSA_NOT_MINE;
  if (has_head(numbers)) {
    size_t fitting = 0;
    for (size_t line = 1; line < numbers->line_count; ++line) fitting += is_edge(numbers, line);
    const size_t others = numbers->line_count - 1 - fitting + (*numbers->word != '\0');
    if (fitting > 0 && fitting >= others) claim = TABUSA_LIKELY_MINE - 1;
    if (others == 0 && (double)fitting == numbers->values[1]) claim = TABUSA_MINE;
  }
  file->reader->release(numbers->host_data);
  return claim;
}

__attribute__((format(printf, 3, 4))) static tabusa_status refuse(const tabusa_host* host,
                                                                  const tabusa_file* file,
                                                                  const char* format, ...) {
  char fault[256], message[1024];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(fault, sizeof(fault), format, arguments);
  va_end(arguments);
  snprintf(message, sizeof(message), "%s: %s", file->name, fault);
  return host->fail(host, TABUSA_BAD_INPUT, message);
}

static tabusa_status out_of_memory(const tabusa_host* host) {
  return host->fail(host, TABUSA_FAILED, "there is not enough memory");
}

/* Makes two arcs of each edge, each with this share of its weight. */
static tabusa_status add_arcs(const tabusa_host* host, const tabusa_file* file, Graph* graph,
                              const tabusa_entry* edges, size_t count, double share) {
  graph->first = calloc((size_t)graph->size + 1, sizeof(size_t));
  graph->arcs = calloc(2 * count + 1, sizeof(Arc));
  if (graph->first == NULL || graph->arcs == NULL) return out_of_memory(host);
  for (size_t k = 0; k < count; ++k) {
    if (fabs(edges[k].value) > HEAVIEST) return refuse(host, file, "a weight is beyond 1e100");
    if (edges[k].row == edges[k].column) continue;
    ++graph->first[edges[k].row];
    ++graph->first[edges[k].column];
  }
  /* first[v] starts at the end of v's arcs, and is counted down to their start. */
  for (int32_t vertex = 0; vertex < graph->size; ++vertex)
    graph->first[vertex + 1] += graph->first[vertex];
  for (size_t k = 0; k < count; ++k) {
    const int32_t one = edges[k].row, other = edges[k].column;
    if (one == other) continue;
    graph->arcs[--graph->first[one]] = (Arc){other, share * edges[k].value};
    graph->arcs[--graph->first[other]] = (Arc){one, share * edges[k].value};
  }
  return TABUSA_OK;
}

static tabusa_status check_edges(const tabusa_host* host, const tabusa_file* file,
                                 const tabusa_numbers* numbers) {
  const size_t stated = (size_t)numbers->values[1], count = numbers->line_count - 1;
  if (*numbers->word != '\0') {
    return refuse(host, file, "expected two vertices and a weight, but found \"%s\" (line %zu)",
                  numbers->word, numbers->word_line);
  }
  for (size_t line = 1; line <= count; ++line) {
    if (is_edge(numbers, line)) continue;
    return refuse(host, file, "expected two vertices from 1 to %.0f and a weight (line %zu)",
                  numbers->values[0], numbers->lines[line].number);
  }
  if (count == stated) return TABUSA_OK;
  return refuse(host, file, "the first line gives %zu edges, but %zu follow", stated, count);
}

static tabusa_status from_g_set(const tabusa_host* host, const tabusa_file* file,
                                const tabusa_numbers* numbers, Graph* graph) {
  tabusa_status status = check_edges(host, file, numbers);
  if (status != TABUSA_OK) return status;
  const size_t count = numbers->line_count - 1;
  tabusa_entry* edges = calloc(count + 1, sizeof(tabusa_entry));
  if (edges == NULL) return out_of_memory(host);
  for (size_t k = 0; k < count; ++k) {
    const double* edge = &numbers->values[2 + 3 * k];
    edges[k] = (tabusa_entry){(int32_t)edge[0] - 1, (int32_t)edge[1] - 1, edge[2]};
  }
  graph->size = (int32_t)numbers->values[0];
  status = add_arcs(host, file, graph, edges, count, 1);
  free(edges);
  return status;
}

/* The host gives each edge both ways, so each way brings half of its weight. */
static tabusa_status from_any_format(const tabusa_host* host, const tabusa_file* file,
                                     Graph* graph) {
  const tabusa_matrix_request request = {
      .struct_size = sizeof(request), .meaning = TABUSA_READ_GRAPH, .flags = TABUSA_READ_SPARSE};
  const tabusa_matrix* matrix = NULL;
  tabusa_status status = file->reader->read_matrix(file, host, &request, &matrix);
  if (status != TABUSA_OK) return status;
  graph->size = matrix->rows.count;
  status = add_arcs(host, file, graph, matrix->entries, matrix->entry_count, 0.5);
  file->reader->release(matrix->host_data);
  return status;
}

tabusa_status graph_read(const tabusa_host* host, const tabusa_file* file, Graph** graph) {
  const tabusa_numbers* numbers = NULL;
  tabusa_status status = file->reader->read_numbers(file, host, SIZE_MAX, 0, &numbers);
  if (status != TABUSA_OK) return status;
  *graph = calloc(1, sizeof(Graph));
  if (*graph == NULL) {
    status = out_of_memory(host);
  } else if (has_head(numbers) && *file->reader->format(file) == '\0') {
    status = from_g_set(host, file, numbers, *graph);
  } else {
    status = from_any_format(host, file, *graph);
  }
  file->reader->release(numbers->host_data);
  if (status != TABUSA_OK && *graph != NULL) graph_free(*graph);
  return status;
}

void graph_free(void* graph) {
  free(((Graph*)graph)->first);
  free(((Graph*)graph)->arcs);
  free(graph);
}
