// Pictures of bars in rows, such as Gantt charts.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/wording.hpp"
#include "pages/picture.hpp"
#include "pages/text.hpp"

namespace tabusa::pages {
namespace {

constexpr std::size_t most_rows = 400;
// Up to so many shapes, each bar is an element of its own and has its label.
constexpr std::size_t few_bars = 2500;
// Past that, neighbours that are narrower than a few pixels are merged, so that about this many
// stay.
constexpr double most_bars = 40'000;

class RowPainter {
 public:
  RowPainter(const Drawing& drawing, Chart& chart) : drawing_(drawing), chart_(chart) {
    double low = 0, high = 0, widest_label = 0;
    for (const Shape& shape : drawing.shapes) {
      if (shape.kind == TABUSA_SHAPE_ROW && ++count_ <= most_rows)
        widest_label = std::max(widest_label, text_width(shortened(shape.label, 24)));
      low = std::min({low, shape.from.x, shape.to.x});
      high = std::max({high, shape.from.x, shape.to.x});
    }
    x_ = linear_axis(shortened(drawing.axis, 100), low, high);
    shown_ = static_cast<double>(std::min(count_, most_rows));
    pitch_ = std::clamp(std::floor(700 / shown_), 16.0, 40.0);
    left_ = widest_label + 24;
    width_ = Chart::width - left_ - 24;
  }

  double paint() {
    const Axis y{"", 0, 1, [](double value) { return value; }};
    const Panel panel{left_, chart_.top() + 10, width_, pitch_ * shown_, x_, y};
    chart_.frame(panel, false);
    std::string limits;
    std::size_t row = 0;
    for (const Shape& shape : drawing_.shapes) {
      if (shape.kind == TABUSA_SHAPE_ROW) {
        if (row == most_rows) break;
        top_ = panel.top + pitch_ * static_cast<double>(row++);
        painted_to_ = 0;
        chart_.text({left_ - 8, top_ + pitch_ / 2 + 4}, shortened(shape.label, 24),
                    R"(text-anchor="end")");
      } else if (shape.kind == TABUSA_SHAPE_BAR) {
        paint_bar(shape);
      } else if (limits.size() < 200'000) {
        limits +=
            element("path",
                    fmt::format(R"(d="M{:.1f} {}v{}" stroke="{}" stroke-width="3")",
                                pixel(shape.from.x), top_ + 1, pitch_ - 2,
                                shape.style == TABUSA_SHAPE_FAULTY ? faulty_colour : "#1b2430"),
                    shape.label);
      }
    }
    for (const auto& [colour, path] : merged_) {
      chart_.add(fmt::format(R"(<path d="{}" stroke="{}" stroke-width="{}"/>)", path, colour,
                             pitch_ * 0.75));
    }
    chart_.add(limits);
    const double bottom = panel.top + panel.height + 44;
    if (count_ <= most_rows) return bottom;
    chart_.text({12, bottom + 17},
                fmt::format("The first {} of {} rows are shown.", most_rows, with_commas(count_)));
    return bottom + 17;
  }

 private:
  double pixel(double value) const { return left_ + width_ * x_.share(value); }

  static std::string fill_of(const Shape& bar) {
    if (bar.style == TABUSA_SHAPE_FAULTY) return "#f2645a";
    return bar.has_moved ? std::string(moved_colour) : colour_of_group(std::max(bar.group, 1));
  }

  void paint_bar(const Shape& bar) {
    const double from = pixel(std::min(bar.from.x, bar.to.x)),
                 to = pixel(std::max(bar.from.x, bar.to.x));
    if (drawing_.shapes.size() > few_bars) {
      if (to <= painted_to_) return;
      const double start = std::floor(std::max(from, painted_to_));
      painted_to_ = std::ceil(std::max(to, start + width_ * shown_ / most_bars));
      merged_[fill_of(bar)] += fmt::format("M{} {}H{}", start, top_ + pitch_ / 2, painted_to_);
      return;
    }
    chart_.add(element("rect",
                       fmt::format(R"(x="{:.1f}" y="{}" width="{:.1f}" height="{}" fill="{}"{})",
                                   from, top_ + pitch_ / 8, to - from, pitch_ * 0.75, fill_of(bar),
                                   to - from > 3 ? R"( stroke="#fff")" : ""),
                       bar.label));
    // A label that is cut short must still say something.
    std::string words = shortened(first_line(bar.label), 40);
    while (text_width(words) + 2 > to - from && characters_in(words) > 6)
      words = shortened(first_line(bar.label), characters_in(words) - 1);
    if (words.empty() || text_width(words) + 2 > to - from) return;
    chart_.text({(from + to) / 2, top_ + pitch_ / 2 + 4}, words,
                R"(text-anchor="middle" fill="#111" pointer-events="none")");
  }

  const Drawing& drawing_;
  Chart& chart_;
  std::size_t count_ = 0;
  Axis x_;
  // The number of rows that are shown, and then pixels.
  double shown_ = 0, pitch_ = 0, left_ = 0, width_ = 0;
  // Of the latest row.
  double top_ = 0, painted_to_ = 0;
  // A path for each colour.
  std::map<std::string, std::string> merged_;
};

}  // namespace

double paint_rows(const Drawing& drawing, Chart& chart) {
  return RowPainter(drawing, chart).paint();
}

}  // namespace tabusa::pages
