// SVG, in pixels from the top left.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pages/axis.hpp"

namespace tabusa::pages {

struct Point {
  double x, y;
};

// How a series looks. Its shape and its dashes tell it apart without its colour.
struct Look {
  std::string_view colour, shape, dashes;
  bool hollow = false;
};

Look recipe_look(std::size_t number);
Look published_look(std::size_t number);
inline constexpr Look background_look{"#ccd2d9", "", "none"};

struct Key {
  std::string name;
  Look look;
};

// An area with two axes.
struct Panel {
  double left, top, width, height;
  const Axis &x, &y;

  Point at(double x_value, double y_value) const {
    return {left + width * x.share(x_value), top + height * (1 - y.share(y_value))};
  }
};

class Chart {
 public:
  static constexpr double width = 960;
  // Where a panel starts if its y axis has labels.
  static constexpr double margin = 64;

  // Starts with the title.
  explicit Chart(std::string title);

  // It goes below the title, and moves `top` down.
  void legend(std::span<const Key> keys, bool with_lines);
  double top() const { return top_; }

  // The grid and the ticks' labels, and the titles of the axes that have one.
  void frame(const Panel& panel, bool label_y = true);
  // `attributes` is SVG.
  void text(Point at, std::string_view words, std::string_view attributes = "");
  void line(std::span<const Point> points, const Look& look, double thickness = 2);
  void area(std::span<const Point> outline, std::string_view colour, double opacity);
  void marker(Point at, const Look& look, double scale = 1, std::string_view tooltip = "");

  void add(std::string_view markup) { body_ += markup; }

  std::string svg(double height) const;

 private:
  std::string title_, body_;
  double top_ = 36;
};

// The marker alone, as a small picture for use in a line of text.
std::string swatch(const Look& look);

}  // namespace tabusa::pages
