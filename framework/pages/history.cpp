#include "pages/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/wording.hpp"
#include "pages/text.hpp"

namespace tabusa::pages {
namespace {

// Unlike `linear_axis`, it need not include 0.
Axis cost_axis(double low, double high) {
  const double span = std::max(high - low, std::max(std::abs(high) * 1e-4, 1e-9));
  const double step = round_number_above(span / 5);
  Axis axis{"", step * std::floor(low / step), step * std::floor(high / step + 1),
            [](double value) { return value; }};
  for (int k = 0; axis.low + k * step < axis.high + step / 2; ++k)
    axis.ticks.push_back({axis.low + k * step, number_text(axis.low + k * step)});
  return axis;
}

}  // namespace

std::string cost_chart(const Problem& problem, const Result& result) {
  std::vector<Point> history;
  for (const Improvement& own : result.improvements) {
    if (own.score.is_feasible()) history.push_back({own.seconds, problem.for_user(own.score.cost)});
  }
  if (history.empty()) return "";
  const double end = std::max({result.seconds, history.back().x, 1e-5});
  const auto [low, high] = std::minmax(history.front().y, history.back().y);
  const Axis x =
      logarithmic_axis("time", std::max(history.front().x, end * 1e-5), end, 8, duration_text);
  const Axis y = cost_axis(low, high);
  Chart chart(problem.maximises() ? "The best value over time" : "The best cost over time");
  const Panel panel{110, chart.top() + 10, Chart::width - 140, 220, x, y};
  chart.frame(panel);
  // A staircase, without the steps that are less than a pixel wide.
  std::vector<Point> stairs{panel.at(history.front().x, history.front().y)};
  history.push_back({end, history.back().y});
  for (const Point& point : history) {
    const Point at = panel.at(point.x, point.y);
    if (at.x - stairs.back().x >= 1 || stairs.size() == 1)
      stairs.insert(stairs.end(), {{at.x, stairs.back().y}, at});
    stairs.back().y = at.y;
  }
  chart.line(stairs, recipe_look(0));
  chart.marker(panel.at(result.seconds_to_best, history.back().y), recipe_look(0), 1.2);
  return chart.svg(panel.top + panel.height + 48);
}

Table stage_table(const Result& result, std::string_view indent) {
  const auto percent = [](double part, double whole) {
    return fmt::format("{:.1f}%", whole > 0 ? 100 * part / whole : 0);
  };
  Table table{{"stage", "runs", "steps", "time", "improvements"}};
  for (const StageResult& stage : result.stages) {
    const StageResult& whole = result.stages.front();
    std::string name;
    for (int depth = 0; depth < stage.depth; ++depth) name += indent;
    table.rows.push_back(
        {name + stage.label + ": " + stage.stage, with_commas(stage.runs),
         percent(static_cast<double>(stage.steps), static_cast<double>(whole.steps)),
         percent(stage.seconds, whole.seconds), with_commas(stage.improvements)});
  }
  return table;
}

}  // namespace tabusa::pages
