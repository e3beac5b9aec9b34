// A problem that can show its solutions as a picture (abi/ext/drawing.h) includes this header, and
// has:
//
//   void draw_solution(Solution tour, const Canvas& canvas) const {
//     for (int i = 0; i < size(); ++i) {
//       canvas.dot(place(tour[i]), {.label = names_[tour[i]]});
//       canvas.line(place(tour[i]), place(tour[(i + 1) % size()]));
//     }
//   }
#pragma once

#include <tabusa/abi/ext/drawing.h>

#include <tabusa/sdk/setup.hpp>
#include <vector>

namespace tabusa::sdk {

// What a shape may have besides its place.
struct Look {
  std::string label = {};
  double weight = 0;
  // These two count from 0 here, and -1 stands for none.
  std::int32_t group = -1, entry = -1;
  std::int32_t style = TABUSA_SHAPE_PLAIN;
};

class Canvas {
 public:
  struct Point {
    double x, y;
  };

  Canvas(const tabusa_canvas* canvas) : canvas_(canvas) {}

  // A picture has either dots and lines, or rows with their bars and limits.
  void dot(Point at, const Look& look = {}) const { add(TABUSA_SHAPE_DOT, at, {}, look); }
  void line(Point from, Point to, const Look& look = {}) const {
    add(TABUSA_SHAPE_LINE, from, to, look);
  }
  void row(const std::string& label) const { add(TABUSA_SHAPE_ROW, {}, {}, {label}); }
  void bar(double from, double to, const Look& look = {}) const {
    add(TABUSA_SHAPE_BAR, {from, 0}, {to, 0}, look);
  }
  void limit(double at, const Look& look = {}) const { add(TABUSA_SHAPE_LIMIT, {at, 0}, {}, look); }

  void explain(const std::string& caption, const char* axis = nullptr) const {
    canvas_->explain(canvas_, caption.c_str(), axis);
  }
  void list(const char* title, const std::string& label, double value) const {
    canvas_->list(canvas_, title, label.c_str(), value);
  }

  // Points that lie about distance(one, other) apart. That function must not throw.
  template <class Distance>
  std::vector<Point> fit(std::int32_t count, const Distance& distance) const {
    std::vector<double> flat(2 * static_cast<std::size_t>(count));
    const auto ask = [](const void* context, std::int32_t one, std::int32_t other) -> double {
      return (*static_cast<const Distance*>(context))(one, other);
    };
    canvas_->fit(canvas_, count, ask, &distance, flat.data());
    std::vector<Point> points;
    for (std::size_t i = 0; i < flat.size(); i += 2) points.push_back({flat[i], flat[i + 1]});
    return points;
  }

  // For reading the instance again, with no warning repeated.
  std::vector<File> files() const {
    std::vector<File> list;
    for (const tabusa_file* file : std::span(canvas_->files, canvas_->file_count))
      list.push_back(File::from(*file));
    return list;
  }
  Setup quiet_setup() const { return Setup(canvas_->quiet_host); }

 private:
  void add(std::int32_t kind, Point from, Point to, const Look& look) const {
    const tabusa_shape shape{
        sizeof(shape), kind,        look.style,         from.x,         from.y,        to.x,
        to.y,          look.weight, look.label.c_str(), look.group + 1, look.entry + 1};
    canvas_->add(canvas_, &shape);
  }

  const tabusa_canvas* canvas_;
};

}  // namespace tabusa::sdk
