#include "pages/picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "pages/text.hpp"

namespace tabusa::pages {
namespace {

// Only for what the drawing has.
std::vector<Key> keys_for(const Drawing& drawing) {
  const auto has = [&](std::int32_t style) {
    return std::ranges::any_of(drawing.shapes, [=](const Shape& shape) {
      return shape.kind == TABUSA_SHAPE_DOT && shape.style == style;
    });
  };
  const std::string_view dot = recipe_look(0).shape, box = recipe_look(1).shape;
  std::vector<Key> keys;
  if (has(TABUSA_SHAPE_PINNED)) keys.push_back({"pinned", {"#1b2430", box, "none"}});
  if (std::ranges::any_of(drawing.shapes, &Shape::has_moved))
    keys.push_back({"moved", {moved_colour, drawing.has_rows() ? box : dot, "none"}});
  if (has(TABUSA_SHAPE_UNUSED)) keys.push_back({"not used", {unused_colour, dot, "none", true}});
  return keys;
}

// Breaks the words into lines, and returns the bottom of the last.
double write_caption(Chart& chart, std::string_view caption, double top) {
  while (!caption.empty()) {
    std::size_t end = formats::first_characters(caption, 135).size();
    if (end < caption.size()) end = std::min(end, caption.rfind(' ', end));
    chart.text({12, top += 17}, caption.substr(0, end));
    caption = formats::trimmed(caption.substr(std::max<std::size_t>(end, 1)));
  }
  return top;
}

}  // namespace

std::string picture_svg(const Drawing& drawing, const std::string& title) {
  Chart chart(shortened(title, 110));
  if (const std::vector<Key> keys = keys_for(drawing); !keys.empty()) chart.legend(keys, false);
  const double bottom =
      drawing.has_rows() ? paint_rows(drawing, chart) : paint_plane(drawing, chart);
  return chart.svg(write_caption(chart, shortened(drawing.caption, 1000), bottom) + 12);
}

std::string colour_of_group(std::int32_t group) {
  constexpr std::array colours{"#8cc5ea", "#7fd3b5", "#e8b4d0", "#f3e97b", "#b7aeea", "#c4d98a",
                               "#bfe3a8", "#9adfe6", "#d9c2a3", "#c9ced6", "#d6a4e8", "#a3b8d9"};
  return colours[(group - 1) % colours.size()];
}

std::string element(std::string_view tag, std::string_view attributes, std::string_view label) {
  if (label.empty()) return fmt::format("<{} {}/>\n", tag, attributes);
  return fmt::format("<{0} {1}><title>{2}</title></{0}>\n", tag, attributes,
                     escaped(shortened(label, 100)));
}

double text_width(std::string_view text) {
  // Characters of three bytes or more are mostly the wide ones of East Asia, or pictures.
  const auto wide = std::ranges::count_if(text, [](unsigned char byte) { return byte >= 0xE3; });
  return 7 * static_cast<double>(characters_in(text) + wide);
}

}  // namespace tabusa::pages
