#include "pages/drawing.hpp"

#include <algorithm>
#include <cmath>

#include "pages/fit.hpp"
#include "pages/text.hpp"

namespace tabusa::pages {
namespace {

std::optional<tabusa_drawing> drawing_table(const Problem& problem) {
  return problem.extension<tabusa_drawing>(TABUSA_EXT_DRAWING, TABUSA_EXT_DRAWING_REVISION);
}

std::string text_or_empty(const char* text) { return text != nullptr ? text : ""; }

struct Canvas {
  static Canvas& of(const tabusa_canvas* canvas) {
    return *static_cast<Canvas*>(canvas->host_data);
  }

  void add(const tabusa_shape& shape) {
    // Larger numbers would overflow when they are scaled.
    const auto is_finite = [](double number) { return std::abs(number) < 1e300; };
    if (!std::ranges::all_of(std::array{shape.x, shape.y, shape.x2, shape.y2, shape.weight},
                             is_finite))
      fault = "drew a shape with a number that is not finite";
    if (shape.kind < TABUSA_SHAPE_DOT || shape.kind > TABUSA_SHAPE_LIMIT)
      fault = "drew a shape of an unknown kind";
    has_row |= shape.kind == TABUSA_SHAPE_ROW;
    has_plane |= shape.kind < TABUSA_SHAPE_ROW;
    if (shape.kind > TABUSA_SHAPE_ROW && !has_row) fault = "drew a bar or a limit before any row";
    if (has_row && has_plane) fault = "drew both rows and dots or lines";
    drawing.shapes.push_back({shape.kind,
                              shape.style,
                              {shape.x, shape.y},
                              {shape.x2, shape.y2},
                              shape.weight,
                              text_or_empty(shape.label),
                              std::max(shape.group, 0),
                              shape.entry});
  }

  void list(const std::string& title, const std::string& label, double value) {
    auto found =
        std::ranges::find(drawing.lists, title, [](const Table& own) { return own.header[0]; });
    if (found == drawing.lists.end()) found = drawing.lists.insert(found, {{title, ""}});
    found->rows.push_back({label, std::isfinite(value) ? number_text(value) : ""});
  }

  Drawing drawing;
  bool has_row = false, has_plane = false;
  const char* fault = nullptr;
};

}  // namespace

bool Drawing::has_rows() const { return !shapes.empty() && shapes[0].kind == TABUSA_SHAPE_ROW; }

bool can_draw(const Problem& problem) { return drawing_table(problem).has_value(); }

Drawing draw(const Problem& problem, std::span<const File> files, const Solution& solution) {
  const std::optional<tabusa_drawing> table = drawing_table(problem);
  if (!table) return {};
  if (table->draw == nullptr) problem.binding().blame("offers a drawing without `draw`");
  std::vector<const tabusa_file*> views;
  for (const File& file : files) views.push_back(&file.view());
  tabusa_host quiet = *problem.binding().host();
  quiet.log = [](const tabusa_host*, std::int32_t, const char*) {};
  // An interrupted run is drawn too.
  quiet.should_stop = [](const tabusa_host*) { return 0; };

  Canvas own;
  const tabusa_canvas canvas{
      sizeof(canvas),
      &own,
      views.data(),
      views.size(),
      &quiet,
      [](const tabusa_canvas* self, const tabusa_shape* shape) {
        Canvas::of(self).add(read_versioned<tabusa_shape>(shape));
      },
      [](const tabusa_canvas* self, const char* caption, const char* axis) {
        Canvas::of(self).drawing.caption = text_or_empty(caption);
        Canvas::of(self).drawing.axis = text_or_empty(axis);
      },
      [](const tabusa_canvas* self, const char* title, const char* label, double value) {
        Canvas::of(self).list(text_or_empty(title), text_or_empty(label), value);
      },
      [](const tabusa_canvas*, std::int32_t count,
         double (*distance)(const void*, std::int32_t, std::int32_t), const void* context,
         double* points) {
        const auto between = [&](int one, int other) { return distance(context, one, other); };
        for (const Point& point : fit_points(count, between)) {
          *points++ = point.x;
          *points++ = point.y;
        }
      }};
  problem.binding().check(table->draw(problem.view().instance, solution.data(), &canvas));
  if (own.fault != nullptr) problem.binding().blame(own.fault);
  return std::move(own.drawing);
}

}  // namespace tabusa::pages
