// Pictures of dots and lines.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "host/wording.hpp"
#include "pages/picture.hpp"
#include "pages/text.hpp"

namespace tabusa::pages {
namespace {

// Up to so many dots or lines, each is an element of its own and has its label. More are merged
// into a few paths.
constexpr std::size_t few_shapes = 400;
constexpr std::size_t most_lines = 70'000;

struct Rectangle {
  double left, top, right, bottom;

  bool meets(const Rectangle& other) const {
    return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
  }
};

class PlanePainter {
 public:
  PlanePainter(const Drawing& drawing, Chart& chart) : chart_(chart) {
    Rectangle all{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (const Shape& shape : drawing.shapes) {
      const bool is_line = shape.kind == TABUSA_SHAPE_LINE;
      (is_line ? lines_ : dots_).push_back(&shape);
      for (const Point& point : {shape.from, is_line ? shape.to : shape.from}) {
        all = {std::min(all.left, point.x), std::min(all.top, point.y),
               std::max(all.right, point.x), std::max(all.bottom, point.y)};
      }
      if (is_line) heaviest_ = std::max(heaviest_, std::abs(shape.weight));
    }
    if (drawing.shapes.empty()) all = {};
    const double margin = dots_.size() <= few_shapes ? 90 : 20;
    const double tallest = dots_.size() <= 30 ? 460 : 720;
    scale_ = std::min((Chart::width - 2 * margin) / std::max(all.right - all.left, 1e-300),
                      tallest / std::max(all.bottom - all.top, 1e-300));
    centre_ = {all.left / 2 + all.right / 2, all.top / 2 + all.bottom / 2};
    height_ = scale_ * (all.bottom - all.top) + 80;
    radius_ = std::clamp(55 / std::sqrt(static_cast<double>(dots_.size() + 1)), 1.0, 9.0);
  }

  double paint() {
    const std::size_t all_lines = lines_.size();
    if (all_lines <= few_shapes) {
      paint_each_line();
    } else {
      paint_merged_lines();
    }
    if (dots_.size() <= few_shapes) {
      for (const Shape* dot : dots_) paint_dot(*dot);
      place_labels();
    } else {
      paint_merged_dots();
    }
    const double bottom = chart_.top() + height_;
    if (lines_.size() == all_lines) return bottom;
    chart_.text({12, bottom + 17},
                fmt::format("Of {} lines, the {} with the most weight times length are shown.",
                            with_commas(all_lines), with_commas(lines_.size())));
    return bottom + 17;
  }

 private:
  Point pixel(Point point) const {
    return {Chart::width / 2 + scale_ * (point.x - centre_.x),
            chart_.top() + height_ / 2 - scale_ * (point.y - centre_.y)};
  }

  // In a few steps, so that lines can share a path.
  std::string stroke_of(const Shape& line) const {
    const bool is_crowded = lines_.size() > 60, is_faulty = line.style == TABUSA_SHAPE_FAULTY;
    const double share = heaviest_ > 0 ? std::ceil(16 * std::abs(line.weight) / heaviest_) / 16 : 0;
    const double widest = lines_.size() > few_shapes ? 1 : is_crowded ? 5 : 10;
    const double width = line.weight == 0 ? std::min(widest, 2.0) : 0.5 + (widest - 0.5) * share;
    const double opacity = is_faulty || line.weight == 0 ? 0.9
                           : is_crowded                  ? 0.08 + 0.45 * share
                                                         : 0.5;
    const std::string_view colour = is_faulty                           ? faulty_colour
                                    : line.style == TABUSA_SHAPE_UNUSED ? unused_colour
                                                                        : plain_colour;
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="{:.1f}" stroke-opacity="{:.2f}"{})",
                       colour, width, opacity, line.weight < 0 ? R"( stroke-dasharray="6 5")" : "");
  }

  // A line with a weight bends a little, so that it does not seem to end at a dot on its way.
  void paint_each_line() {
    std::ranges::stable_sort(lines_, {}, [](const Shape* line) { return std::abs(line->weight); });
    for (const Shape* line : lines_) {
      const Point from = pixel(line->from), to = pixel(line->to);
      const double bend = line->weight == 0 ? 0 : 0.12;
      const Point control{(from.x + to.x) / 2 + bend * (to.y - from.y),
                          (from.y + to.y) / 2 - bend * (to.x - from.x)};
      chart_.add(element("path",
                         fmt::format(R"(d="M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}" {})", from.x,
                                     from.y, control.x, control.y, to.x, to.y, stroke_of(*line)),
                         line->label));
    }
  }

  void paint_merged_lines() {
    if (lines_.size() > most_lines) {
      std::ranges::nth_element(
          lines_, lines_.begin() + most_lines, std::greater(), [](const Shape* line) {
            return std::max(std::abs(line->weight), 1e-100) *
                   std::hypot(line->to.x - line->from.x, line->to.y - line->from.y);
          });
      lines_.resize(most_lines);
    }
    std::map<std::string, std::string> paths;
    for (const Shape* line : lines_) {
      const Point from = pixel(line->from), to = pixel(line->to);
      const long x = std::lround(from.x), y = std::lround(from.y);
      paths[stroke_of(*line)] +=
          fmt::format("M{} {}l{} {}", x, y, std::lround(to.x) - x, std::lround(to.y) - y);
    }
    for (const auto& [stroke, path] : paths)
      chart_.add(fmt::format("<path d=\"{}\" {}/>\n", path, stroke));
  }

  static std::string fill_of(const Shape& dot) {
    if (dot.style == TABUSA_SHAPE_FAULTY) return std::string(faulty_colour);
    if (dot.style == TABUSA_SHAPE_PINNED) return "#1b2430";
    if (dot.group > 0) return colour_of_group(dot.group);
    return std::string(dot.has_moved ? moved_colour : plain_colour);
  }

  void paint_dot(const Shape& dot) {
    const Point at = pixel(dot.from);
    const double r = radius_;
    taken_.push_back({at.x - r, at.y - r, at.x + r, at.y + r});
    const std::string paint =
        dot.style == TABUSA_SHAPE_UNUSED
            ? fmt::format(R"(fill="#fff" stroke="{}")", unused_colour)
            : fmt::format(R"(fill="{}" stroke="{}" stroke-width="1.5")", fill_of(dot),
                          dot.has_moved   ? moved_colour
                          : dot.group > 0 ? "#1b2430"
                                          : "#fff");
    chart_.add(element(
        "rect",
        fmt::format(R"(x="{0:.1f}" y="{1:.1f}" width="{2:.1f}" height="{2:.1f}" rx="{3:.1f}" {4})",
                    at.x - r, at.y - r, 2 * r, dot.style == TABUSA_SHAPE_PINNED ? 0 : r, paint),
        dot.label));
  }

  // Of the dots that fall on the same few pixels, one is enough.
  void paint_merged_dots() {
    std::map<std::string, std::string> paths;
    std::set<std::pair<long, long>> cells;
    for (const Shape* dot : dots_) {
      const bool stands_out =
          dot->style == TABUSA_SHAPE_PINNED || dot->style == TABUSA_SHAPE_FAULTY;
      // In a crowd, plain dots would hide the lines.
      if (dot->style == TABUSA_SHAPE_UNUSED ||
          (!stands_out && dots_.size() > 5000 && !lines_.empty()))
        continue;
      const Point at = pixel(dot->from);
      if (cells.emplace(std::lround(at.x / 4), std::lround(at.y / 4)).second)
        paths[fill_of(*dot)] += fmt::format("M{:.0f} {:.0f}h0", at.x, at.y);
    }
    for (const auto& [colour, path] : paths) {
      chart_.add(
          fmt::format(R"(<path d="{}" stroke="{}" stroke-width="{:.1f}" stroke-linecap="round"/>)",
                      path, colour, 2 * radius_));
    }
  }

  // Each label takes the first free place around its dot, and is left out if there is none.
  void place_labels() {
    std::stable_partition(dots_.begin(), dots_.end(),
                          [](const Shape* dot) { return dot->style != TABUSA_SHAPE_UNUSED; });
    for (const Shape* dot : dots_) {
      if (dot->label.empty()) continue;
      const std::string words = shortened(first_line(dot->label), 32);
      const double half = text_width(words) / 2, gap = radius_ + 2;
      const Point at = pixel(dot->from);
      const double x = std::clamp(at.x, half + 2, Chart::width - half - 2);
      for (const Point spot : {Point{x, at.y + gap + 8}, Point{x, at.y - gap - 8},
                               Point{at.x + gap + half, at.y}, Point{at.x - gap - half, at.y}}) {
        const Rectangle box{spot.x - half, spot.y - 8, spot.x + half, spot.y + 8};
        if (box.left < 0 || box.right > Chart::width ||
            std::ranges::any_of(taken_, [&](const Rectangle& other) { return box.meets(other); }))
          continue;
        taken_.push_back(box);
        chart_.text(
            {spot.x, spot.y + 4}, words,
            fmt::format(
                R"(text-anchor="middle" fill="{}" stroke="#fff" stroke-width="3" paint-order="stroke")",
                dot->style == TABUSA_SHAPE_UNUSED ? "#46505c" : "#1b2430"));
        break;
      }
    }
  }

  Chart& chart_;
  std::vector<const Shape*> dots_, lines_;
  double heaviest_ = 0;
  // From the problem's units to pixels.
  Point centre_{};
  double scale_ = 1, height_ = 0, radius_ = 0;
  // By dots and labels.
  std::vector<Rectangle> taken_;
};

}  // namespace

double paint_plane(const Drawing& drawing, Chart& chart) {
  return PlanePainter(drawing, chart).paint();
}

}  // namespace tabusa::pages
