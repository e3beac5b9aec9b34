#include "graph.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_VERTICES 10000000
#define HEAVIEST 1e100
#define BLANKS " \t\v\f\r"

typedef struct {
  size_t number;
  /* How many words it has; the first three as numbers, or NaN. */
  size_t word_count;
  double values[3];
  const char *text, *end;
} Line;

static Line before_first_line(const char* text) { return (Line){.end = text}; }

/* Goes to the next line that is not blank. Returns 0, and stays, if there is none. */
static int advance(Line* line) {
  size_t number = line->number == 0 ? 1 : line->number;
  const char* place = line->end;
  for (; *place != '\0' && strchr(BLANKS "\n", *place) != NULL; ++place) number += *place == '\n';
  if (*place == '\0') return 0;

  *line = (Line){.number = number, .text = place};
  for (; *place != '\0' && *place != '\n'; place += strspn(place, BLANKS)) {
    const size_t length = strcspn(place, BLANKS "\n");
    if (line->word_count < 3) {
      char* end = NULL;
      const double value = strtod(place, &end);
      const int decimal = end == place + length && strspn(place, "+-.0123456789eE") == length;
      line->values[line->word_count] = decimal ? value : NAN;
    }
    ++line->word_count;
    place += length;
  }
  line->end = place;
  return 1;
}

static int is_whole(double value, double lowest, double highest) {
  return value >= lowest && value <= highest && value == floor(value);
}

static int is_head(const Line* line) {
  return line->word_count == 2 && is_whole(line->values[0], 1, MOST_VERTICES) &&
         is_whole(line->values[1], 0, INT32_MAX);
}

static int joins_vertices(const Line* line, double size) {
  return is_whole(line->values[0], 1, size) && is_whole(line->values[1], 1, size);
}

/* Other formats start with two numbers too, so a list is only surely ours if all of it fits. A
 * damaged one is claimed less strongly than a file that fits another format. */
int32_t graph_recognise(const char* text) {
  Line line = before_first_line(text);
  if (!advance(&line) || !is_head(&line)) return TABUSA_NOT_MINE;
  const Line head = line;
  double fitting = 0, others = 0;
  while (advance(&line)) {
    const int fits = line.word_count == 3 && joins_vertices(&line, head.values[0]);
    *(fits ? &fitting : &others) += 1;
  }
  if (others == 0 && fitting == head.values[1]) return TABUSA_MINE;
  return fitting > 0 && fitting >= others ? TABUSA_LIKELY_MINE - 1 : TABUSA_NOT_MINE;
}

typedef struct {
  const tabusa_host* host;
  const tabusa_file* file;
  Line line;
} Reader;

__attribute__((format(printf, 2, 3))) static tabusa_status refuse(const Reader* reader,
                                                                  const char* format, ...) {
  char fault[256], message[1024];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(fault, sizeof(fault), format, arguments);
  va_end(arguments);
  snprintf(message, sizeof(message), "%s: %s (line %zu)", reader->file->name, fault,
           reader->line.number == 0 ? 1 : reader->line.number);
  return reader->host->fail(reader->host, TABUSA_BAD_INPUT, message);
}

static tabusa_status refuse_line(const Reader* reader, const char* expected) {
  char found[41] = "";
  const size_t length = (size_t)(reader->line.end - reader->line.text);
  for (size_t i = 0; i < length && i + 1 < sizeof(found); ++i) {
    const char c = reader->line.text[i];
    found[i] = (char)(c == '\t' ? ' ' : c >= ' ' && c <= '~' ? c : '?');
  }
  return refuse(reader, "expected %s, but found \"%s%s\"", expected, found,
                length < sizeof(found) ? "" : "...");
}

/* Checks the edges that follow the head, and counts the arcs of vertex v in first[v]. */
static tabusa_status count_arcs(Reader reader, Graph* graph) {
  const int32_t edge_count = (int32_t)reader.line.values[1];
  const Line* line = &reader.line;
  for (int32_t edge = 0; edge < edge_count; ++edge) {
    if (!advance(&reader.line))
      return refuse(&reader, "the file ends after %d of %d edges", edge, edge_count);
    if (line->word_count != 3 || isnan(line->values[0] + line->values[1]) ||
        !(fabs(line->values[2]) <= HEAVIEST)) {
      return refuse_line(&reader, "two vertices and a weight");
    }
    if (!joins_vertices(line, graph->size)) {
      return refuse(&reader, "an edge joins %.15g and %.15g, but the vertices are numbered 1 to %d",
                    line->values[0], line->values[1], graph->size);
    }
    if (line->values[0] == line->values[1]) continue;
    ++graph->first[(size_t)line->values[0] - 1];
    ++graph->first[(size_t)line->values[1] - 1];
  }
  if (advance(&reader.line))
    return refuse(&reader, "there are more edges than the %d that the first line gives",
                  edge_count);
  return TABUSA_OK;
}

/* first[v] starts at the end of v's arcs, and is counted down to their start. */
static void place_arcs(Line line, Graph* graph) {
  while (advance(&line)) {
    const int32_t one = (int32_t)line.values[0] - 1, other = (int32_t)line.values[1] - 1;
    if (one == other) continue;
    graph->arcs[--graph->first[one]] = (Arc){other, line.values[2]};
    graph->arcs[--graph->first[other]] = (Arc){one, line.values[2]};
  }
}

static tabusa_status out_of_memory(const tabusa_host* host) {
  return host->fail(host, TABUSA_FAILED, "there is not enough memory");
}

static tabusa_status read_into(Reader reader, Graph* graph) {
  if (strlen(reader.file->text) != reader.file->text_length)
    return refuse(&reader, "this is not a text file");
  if (!advance(&reader.line)) return refuse(&reader, "the file is empty");
  if (!is_head(&reader.line))
    return refuse_line(&reader, "the numbers of vertices (1 to 10000000) and of edges");
  graph->size = (int32_t)reader.line.values[0];
  graph->first = calloc((size_t)graph->size + 1, sizeof(size_t));
  if (graph->first == NULL) return out_of_memory(reader.host);

  const tabusa_status status = count_arcs(reader, graph);
  if (status != TABUSA_OK) return status;
  for (int32_t vertex = 0; vertex < graph->size; ++vertex)
    graph->first[vertex + 1] += graph->first[vertex];
  graph->arcs = calloc(graph->first[graph->size] + 1, sizeof(Arc));
  if (graph->arcs == NULL) return out_of_memory(reader.host);
  place_arcs(reader.line, graph);
  return TABUSA_OK;
}

tabusa_status graph_read(const tabusa_host* host, const tabusa_file* file, Graph** graph) {
  *graph = calloc(1, sizeof(Graph));
  if (*graph == NULL) return out_of_memory(host);
  const tabusa_status status =
      read_into((Reader){host, file, before_first_line(file->text)}, *graph);
  if (status != TABUSA_OK) graph_free(*graph);
  return status;
}

void graph_free(void* graph) {
  free(((Graph*)graph)->first);
  free(((Graph*)graph)->arcs);
  free(graph);
}
