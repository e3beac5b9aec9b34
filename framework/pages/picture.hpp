// Turns a drawing into SVG. However many shapes it has, that takes less than 2 MB.
#pragma once

#include "pages/drawing.hpp"

namespace tabusa::pages {

std::string picture_svg(const Drawing& drawing, const std::string& title);

// The rest is for the two kinds of picture, which draw below the chart's top and return their
// bottom.
double paint_plane(const Drawing& drawing, Chart& chart);
double paint_rows(const Drawing& drawing, Chart& chart);

inline constexpr std::string_view plain_colour = "#0072b2", faulty_colour = "#d7301f",
                                  moved_colour = "#e69f00", unused_colour = "#8a94a0";

// A light colour, on which dark text can be read. Groups that are close in number differ most.
std::string colour_of_group(std::int32_t group);
// An element that shows the label when it is pointed at.
std::string element(std::string_view tag, std::string_view attributes, std::string_view label);
inline std::string_view first_line(std::string_view label) {
  return label.substr(0, label.find('\n'));
}
// A guess that is seldom too low, for text of 12 pixels.
double text_width(std::string_view text);

}  // namespace tabusa::pages
