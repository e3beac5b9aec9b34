/* Extension: a solution as a picture. The problem lists a few shapes in its own units. The host
 * scales them, chooses colours, places the labels, and thins out what is too dense to see.
 *
 * A picture is either a plane of dots and lines, in which y points up, or rows of bars along one
 * axis. It is the second if it has any shape of the last three kinds. */
#ifndef TABUSA_ABI_EXT_DRAWING_H
#define TABUSA_ABI_EXT_DRAWING_H

#include <tabusa/abi/host.h>

#define TABUSA_EXT_DRAWING "tabusa.drawing"
#define TABUSA_EXT_DRAWING_REVISION 1

enum {
  /* At (x, y). */
  TABUSA_SHAPE_DOT = 1,
  /* From (x, y) to (x2, y2). The greater its weight, the thicker it is. A negative weight makes it
   * dashed, and with the weight 0 it is a plain stroke, such as a part of a route. */
  TABUSA_SHAPE_LINE = 2,
  /* Starts the next row, and gives it its label. */
  TABUSA_SHAPE_ROW = 3,
  /* In the latest row, from x to x2. */
  TABUSA_SHAPE_BAR = 4,
  /* A mark across the latest row at x, such as a capacity. */
  TABUSA_SHAPE_LIMIT = 5
};

enum {
  TABUSA_SHAPE_PLAIN = 0,
  /* The user has fixed it in place. */
  TABUSA_SHAPE_PINNED = 1,
  /* It is there, but the solution makes no use of it. */
  TABUSA_SHAPE_UNUSED = 2,
  /* It breaks a constraint, or is a loss. */
  TABUSA_SHAPE_FAULTY = 3
};

/* All numbers are finite. A field that the kind does not use is 0. */
typedef struct tabusa_shape {
  size_t struct_size;
  int32_t kind, style;
  double x, y, x2, y2, weight;
  /* Optional plain text, which is shown when the shape is pointed at. Its first line also stands by
   * a dot or in a bar, where there is room. */
  const char* label;
  /* From 1: dots and bars of one group have one colour. */
  int32_t group;
  /* From 1: the entry of the solution, as users see it, that this dot or bar stands for. The host
   * then marks the shape if that entry differs from another solution's. */
  int32_t entry;
} tabusa_shape;

/* Each function copies what it is given. */
typedef struct tabusa_canvas {
  size_t struct_size;
  void* host_data;
  /* For a problem that has not kept all that it wants to draw: its files again, and a host that is
   * like its own but logs nothing, so that reading them repeats no warning. */
  const tabusa_file* const* files;
  size_t file_count;
  const tabusa_host* quiet_host;

  void (*add)(const struct tabusa_canvas* canvas, const tabusa_shape* shape);
  /* A sentence that says what the picture shows, and what the bars' axis measures, if it has one.
   */
  void (*explain)(const struct tabusa_canvas* canvas, const char* caption, const char* axis);
  /* Adds a row to the list of this title, which stands beside the picture. */
  void (*list)(const struct tabusa_canvas* canvas, const char* title, const char* label,
               double value);
  /* Finds points in the plane that lie about this far apart, and writes x and y for each. It asks
   * for at most a few hundred distances a point, and gives the same points for the same answers. */
  void (*fit)(const struct tabusa_canvas* canvas, int32_t count,
              double (*distance)(const void* context, int32_t one, int32_t other),
              const void* context, double* points);
} tabusa_canvas;

typedef struct tabusa_drawing {
  size_t struct_size;
  /* The solution is valid, but may be infeasible. Called from any thread, and never during a
   * search. */
  tabusa_status (*draw)(const void* instance, const int32_t* solution, const tabusa_canvas* canvas);
} tabusa_drawing;

#endif
