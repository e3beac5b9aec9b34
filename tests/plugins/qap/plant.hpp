// A random layout problem that prices layouts by the definition, and the ways to write it down.
#pragma once

#include <fmt/core.h>

#include "plugins/components.hpp"

namespace tabusa::testing {

using Grid = std::vector<std::vector<double>>;
using Cells = std::vector<std::vector<std::string>>;
// The location of each facility, from 0.
using Layout = std::vector<int>;

struct Plant {
  // Real values are quarters, so that every sum is exact.
  Plant(int facility_count, int location_count, bool real, bool negative, sdk::Random& random) {
    const auto grid = [&](int rows, int columns) {
      Grid values(rows, std::vector<double>(columns));
      for (auto& row : values) {
        for (double& value : row)
          value = (static_cast<double>(random.below(40)) - (negative ? 15 : 0)) / (real ? 4 : 1);
      }
      return values;
    };
    flow = grid(facility_count, facility_count);
    distance = grid(location_count, location_count);
    linear = grid(facility_count, location_count);
    for (int i = 0; i < facility_count; ++i)
      facilities.push_back(fmt::format("Café {:c}", 'p' - i));
    for (int i = 0; i < location_count; ++i) locations.push_back(fmt::format("Bay {:c}", 'a' + i));
  }

  double cost(const Layout& layout) const {
    double sum = 0;
    for (std::size_t i = 0; i < flow.size(); ++i) {
      if (!linear.empty()) sum += linear[i][layout[i]];
      for (std::size_t j = 0; j < flow.size(); ++j)
        sum += flow[i][j] * distance[layout[i]][layout[j]];
    }
    return sum;
  }

  Grid flow, distance, linear;
  std::vector<std::string> facilities, locations;
};

inline Layout layout_of(const Problem& problem, const Solution& solution) {
  Layout layout;
  for (const ShownEntry& entry : problem.present(solution))
    layout.push_back(static_cast<int>(entry.number) - 1);
  return layout;
}

inline Problem load_qap(const std::vector<std::string>& texts, const std::string& parameters = "",
                        const std::string& problem = "qap") {
  std::vector<File> files;
  files.reserve(texts.size());
  for (const std::string& text : texts)
    files.emplace_back(fmt::format("{}.csv", files.size() + 1), text);
  return {setting_of(Kind::problem, "{" + problem + ": {" + parameters + "}}"), files};
}

inline Cells bare(const Grid& grid) {
  Cells cells;
  for (const auto& row : grid) {
    cells.emplace_back();
    for (const double value : row) cells.back().push_back(fmt::format("{}", value));
  }
  return cells;
}

inline std::string joined(const Cells& cells, const std::string& separator = ",",
                          const std::string& line_end = "\n") {
  std::string text;
  for (const auto& row : cells) {
    for (std::size_t i = 0; i < row.size(); ++i) text += (i > 0 ? separator : "") + row[i];
    text += line_end;
  }
  return text;
}

}  // namespace tabusa::testing
