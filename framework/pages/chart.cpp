#include "pages/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "pages/text.hpp"

namespace tabusa::pages {
namespace {

constexpr std::string_view circle = "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z";
constexpr std::string_view square = "M-3.5-3.5h7v7h-7z";
constexpr std::string_view triangle = "M0-4.8 4.6 3.6h-9.2z";
constexpr std::string_view diamond = "M0-5 5 0 0 5-5 0z";
constexpr std::string_view wedge = "M0 4.8 4.6-3.6h-9.2z";
constexpr std::string_view plus = "M-1.4-4.6h2.8v3.2h3.2v2.8h-3.2v3.2h-2.8v-3.2h-3.2v-2.8h3.2z";
constexpr std::string_view hourglass = "M-4-4h8l-3 4 3 4h-8l3-4z";
constexpr std::string_view arrow = "M4.8 0-3.6 4.6v-9.2z";
constexpr std::array shapes{circle, square, triangle, diamond, wedge, plus, hourglass, arrow};

constexpr auto middle = R"(text-anchor="middle")";

std::string path_through(std::span<const Point> points) {
  std::string path;
  for (const Point& point : points)
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? "M" : " ", point.x, point.y);
  return path;
}

std::string paint(const Look& look) {
  return look.hollow ? fmt::format(R"(fill="none" stroke="{}" stroke-width="1.2")", look.colour)
                     : fmt::format(R"(fill="{}")", look.colour);
}

}  // namespace

Look recipe_look(std::size_t number) {
  // Six from the palette of Okabe and Ito and two from Paul Tol's, both made for the colour-blind.
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#332288", "#882255"};
  constexpr std::array dashes{"none", "7 3", "2 3", "9 3 2 3"};
  const std::size_t round = number / colours.size();
  return {colours[number % colours.size()], shapes[(number + round) % shapes.size()],
          dashes[(number + round) % dashes.size()]};
}

Look published_look(std::size_t number) {
  return {"#1b2430", shapes[number % shapes.size()], "none", true};
}

Chart::Chart(std::string title) : title_(std::move(title)) {
  text({12, 22}, title_, R"(font-size="15" font-weight="600" fill="#1b2430")");
}

void Chart::legend(std::span<const Key> keys, bool with_lines) {
  constexpr double row = 20;
  constexpr double letter = 7;
  const double sample = with_lines ? 40 : 12;
  Point at{12, top_ + row / 2};
  for (const Key& key : keys) {
    const std::string name = shortened(key.name, 60);
    const double room = sample + 24 + letter * static_cast<double>(characters_in(name));
    if (at.x + room > width) at = {12, at.y + row};
    if (with_lines) line(std::array{at, Point{at.x + sample, at.y}}, key.look);
    marker({at.x + sample / 2, at.y}, key.look);
    text({at.x + sample + 5, at.y + 4}, name);
    at.x += room;
  }
  top_ = at.y + row / 2;
}

void Chart::frame(const Panel& panel, bool label_y) {
  constexpr Look grid{"#e6e9ed", "", "none"};
  constexpr Look baseline{"#8a94a0", "", "none"};
  const double bottom = panel.top + panel.height;
  for (const Axis::Tick& tick : panel.x.ticks) {
    const double x = panel.at(tick.value, 0).x;
    line(std::array{Point{x, panel.top}, Point{x, bottom}}, grid, 1);
    // A label at either end stays within the panel, so that it never meets the next panel's.
    const double overhang = 3.5 * static_cast<double>(characters_in(tick.label)) - 6;
    const double inset = std::min(overhang, panel.width / 2);
    text({std::clamp(x, panel.left + inset, panel.left + panel.width - inset), bottom + 18},
         tick.label, middle);
  }
  for (const Axis::Tick& tick : panel.y.ticks) {
    const double y = panel.at(panel.x.low, tick.value).y;
    line(std::array{Point{panel.left, y}, Point{panel.left + panel.width, y}},
         tick.value == 0 ? baseline : grid, 1);
    if (label_y) text({panel.left - 8, y + 4}, tick.label, R"(text-anchor="end")");
  }
  if (!panel.x.title.empty())
    text({panel.left + panel.width / 2, bottom + 36}, panel.x.title, middle);
  if (!label_y) return;
  const Point at{panel.left - 46, panel.top + panel.height / 2};
  text(at, panel.y.title,
       fmt::format("{} transform=\"rotate(-90 {} {:.1f})\"", middle, at.x, at.y));
}

void Chart::text(Point at, std::string_view words, std::string_view attributes) {
  body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", at.x, at.y, attributes,
                       escaped(words));
}

void Chart::line(std::span<const Point> points, const Look& look, double thickness) {
  const std::string dashes =
      look.dashes == "none" ? "" : fmt::format(R"( stroke-dasharray="{}")", look.dashes);
  body_ += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{}/>\n",
                       path_through(points), look.colour, thickness, dashes);
}

void Chart::area(std::span<const Point> outline, std::string_view colour, double opacity) {
  body_ += fmt::format("<path d=\"{}z\" fill=\"{}\" opacity=\"{}\"/>\n", path_through(outline),
                       colour, opacity);
}

void Chart::marker(Point at, const Look& look, double scale, std::string_view tooltip) {
  body_ += fmt::format("<path transform=\"translate({:.1f} {:.1f}) scale({})\" d=\"{}\" {}", at.x,
                       at.y, scale, look.shape, paint(look));
  body_ += tooltip.empty() ? "/>\n" : fmt::format("><title>{}</title></path>\n", escaped(tooltip));
}

std::string Chart::svg(double height) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1:.0f}" )"
      R"(viewBox="0 0 {0} {1:.0f}" role="img" aria-label="{2}" fill="#46505c" font-size="12" )"
      R"(font-family="system-ui, Helvetica, Arial, sans-serif" stroke-linejoin="round">)"
      "\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}</svg>\n",
      width, height, escaped(title_), body_);
}

std::string swatch(const Look& look) {
  return fmt::format(
      R"(<svg class="swatch" viewBox="-6 -6 12 12" aria-hidden="true"><path d="{}" {}/></svg>)",
      look.shape, paint(look));
}

}  // namespace tabusa::pages
