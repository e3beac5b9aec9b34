#include "experiment/report/charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "experiment/text.hpp"
#include "host/wording.hpp"
#include "pages/chart.hpp"

namespace tabusa::experiment {
namespace {

using namespace pages;

constexpr double plot_width = Chart::width - Chart::margin - 24;
constexpr std::size_t samples = 96;
constexpr auto subtitle = R"(font-weight="600" fill="#1b2430")";

double real(std::size_t count) { return static_cast<double>(count); }

Chart titled(const std::string& title, const Comparison& comparison) {
  return Chart(comparison.group.empty() ? title : title + " at " + comparison.group);
}

std::vector<Key> keys_of(const Comparison& comparison) {
  std::vector<Key> keys;
  keys.reserve(comparison.contenders.size());
  for (const Contender& contender : comparison.contenders)
    keys.push_back({contender.name, recipe_look(keys.size())});
  return keys;
}

// Compressed if an even scale would squeeze the typical gaps together at the bottom.
Axis gap_axis(const Scores& scores, const std::vector<double>& gaps, std::vector<double> typical) {
  std::erase_if(typical, [](double gap) { return gap <= 0; });
  const std::string title = scores.gaps_are_relative() ? "gap (%)" : "gap (cost)";
  const auto [low, high] = std::ranges::minmax(gaps);
  if (typical.empty() || high < 8 * quantile(typical, 0.5)) return linear_axis(title, low, high);
  return compressed_axis(title + ", log scale", low, high,
                         std::max(quantile(typical, 0.2) / 2, high * 1e-5));
}

std::string steps_label(double steps) {
  return steps < 1e6 ? with_commas(std::llround(steps))
                     : fmt::format("1e{:.0f}", std::log10(steps));
}

std::string seconds_label(double seconds) {
  return seconds < 100 ? duration_text(seconds) : with_commas(std::llround(seconds)) + " s";
}

Axis effort_axis(Effort effort, const std::vector<double>& efforts, double width) {
  const bool steps = effort == Effort::steps;
  return logarithmic_axis(steps ? "steps" : "time", efforts.front(), efforts.back(),
                          static_cast<int>(width / 56), steps ? steps_label : seconds_label);
}

std::vector<Point> points_of(const Panel& panel, const std::vector<double>& efforts,
                             const std::vector<double>& values) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < values.size(); ++i) points.push_back(panel.at(efforts[i], values[i]));
  return points;
}

// The markers of different series are staggered, so that equal curves can still be seen.
void draw_curve(Chart& chart, const std::vector<Point>& points, std::size_t series) {
  if (points.empty()) return;
  chart.line(points, recipe_look(series));
  const std::size_t spacing = points.size() / 4;
  for (std::size_t i = series * (spacing / 8 * 3 + 1) % spacing; i < points.size(); i += spacing)
    chart.marker(points[points.size() - 1 - i], recipe_look(series));
}

void draw_band(Chart& chart, const Panel& panel, const std::vector<double>& efforts,
               const Convergence& curve, std::size_t series) {
  if (curve.mean.empty()) return;
  std::vector<Point> outline = points_of(panel, efforts, curve.high);
  const std::vector<Point> lower = points_of(panel, efforts, curve.low);
  outline.insert(outline.end(), lower.rbegin(), lower.rend());
  chart.area(outline, recipe_look(series).colour, 0.16);
}

// One instance of the gaps chart.
struct Column {
  std::string name;
  std::vector<std::optional<Spread>> ours = {};
  std::vector<std::optional<double>> published = {};
};

std::vector<Column> columns_of(const Scores& scores, const Comparison& comparison) {
  std::vector<Column> columns;
  for (const Block& block : comparison.blocks) {
    Column column{scores.manifest().instances[block.instance].name};
    for (const Runs& runs : block.runs) column.ours.push_back(scores.summarise(runs).gap);
    for (const Published& source : scores.manifest().published) {
      const auto gap = source.gaps.find(column.name);
      column.published.emplace_back();
      if (gap != source.gaps.end()) column.published.back() = gap->second;
    }
    if (std::ranges::any_of(column.ours, [](const auto& gap) { return gap.has_value(); }))
      columns.push_back(std::move(column));
  }
  return columns;
}

// `centre` is on the x axis, where each column is 1 wide.
void draw_column(Chart& chart, const Panel& panel, double centre, const Column& column,
                 const std::vector<Key>& keys) {
  const double pixels = panel.width / panel.x.high;
  const double step = std::min(0.8 / real(keys.size()), 60 / pixels);
  const double scale = step * pixels < 7 ? 0.8 : step * pixels > 30 ? 1.4 : 1;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const double x = centre + step * (real(i) - real(keys.size() - 1) / 2);
    const std::string name = column.name + ", " + keys[i].name;
    if (i < column.ours.size()) {
      const std::optional<Spread>& spread = column.ours[i];
      if (!spread) continue;
      const Spread& gap = *spread;
      chart.line(std::array{panel.at(x, gap.best), panel.at(x, gap.worst)},
                 {keys[i].look.colour, "", "none"}, scale > 1 ? 2 : 1);
      chart.marker(panel.at(x, gap.mean), keys[i].look, scale,
                   fmt::format("{}: mean {}, best {}, worst {}", name, gap_text(gap.mean),
                               gap_text(gap.best), gap_text(gap.worst)));
    } else if (const auto& gap = column.published[i - column.ours.size()]) {
      chart.marker(panel.at(x, *gap), keys[i].look, scale * 0.85, name + ": " + gap_text(*gap));
    }
  }
}

}  // namespace

std::string gaps_chart(const Scores& scores, const Comparison& comparison) {
  const std::vector<Column> columns = columns_of(scores, comparison);
  if (columns.empty()) return "";
  std::vector<Key> keys = keys_of(comparison);
  for (const Published& source : scores.manifest().published)
    keys.push_back({source.name, published_look(keys.size() - comparison.contenders.size())});
  std::vector<double> gaps, means;
  double longest_name = 0;
  for (const Column& column : columns) {
    for (const std::optional<Spread>& gap : column.ours) {
      if (!gap) continue;
      gaps.insert(gaps.end(), {gap->best, gap->worst});
      means.push_back(gap->mean);
    }
    for (const std::optional<double>& gap : column.published) gaps.push_back(gap.value_or(0));
    longest_name = std::max(longest_name, 7 * real(characters_in(shortened(column.name, 20))));
  }

  // Many instances go in several strips, which share their scale.
  const double fitting = std::max(1.0, std::floor(plot_width / (12 + 5 * real(keys.size()))));
  const double strips = std::ceil(real(columns.size()) / fitting);
  const auto per_strip = static_cast<std::size_t>(std::ceil(real(columns.size()) / strips));
  const Axis x{"", 0, real(per_strip), [](double value) { return value; }};
  const Axis y = gap_axis(scores, gaps, means);
  const bool slanted = longest_name > plot_width / x.high;
  // Steep enough for the first name to stay inside the margin.
  const double slant = std::acos(std::min(0.64, (Chart::margin - 8) / longest_name));

  Chart chart = titled("Gap per instance: mean, and best to worst run", comparison);
  chart.legend(keys, false);
  double top = chart.top() + 16;
  for (std::size_t first = 0; first < columns.size(); first += per_strip) {
    const Panel panel{Chart::margin, top, plot_width, strips > 1 ? 170.0 : 300.0, x, y};
    const std::size_t count = std::min(per_strip, columns.size() - first);
    for (std::size_t i = 1; i < count; i += 2) {
      chart.area(std::array{panel.at(real(i), y.low), panel.at(real(i), y.high),
                            panel.at(real(i + 1), y.high), panel.at(real(i + 1), y.low)},
                 "#f4f6f8", 1);
    }
    chart.frame(panel);
    for (std::size_t i = 0; i < count; ++i) {
      draw_column(chart, panel, real(i) + 0.5, columns[first + i], keys);
      const Point at{panel.at(real(i) + 0.5, 0).x + (slanted ? 4 : 0), top + panel.height + 18};
      chart.text(at, shortened(columns[first + i].name, 20),
                 slanted
                     ? fmt::format(R"x(text-anchor="end" transform="rotate(-{:.0f} {:.1f} {})")x",
                                   slant * 180 / std::numbers::pi, at.x, at.y)
                     : R"(text-anchor="middle")");
    }
    top += panel.height + (slanted ? 32 + 1.15 * std::sin(slant) * longest_name : 40);
  }
  return chart.svg(top);
}

std::string convergence_chart(const Scores& scores, const Comparison& comparison, Effort effort) {
  const std::vector<double> efforts = sample_efforts(comparison, effort, samples);
  const std::size_t count = comparison.contenders.size();
  std::vector<Convergence> curves;
  std::vector<double> gaps, finals;
  for (std::size_t i = 0; i < count; ++i) {
    const Convergence& curve =
        curves.emplace_back(convergence_of(scores, comparison, i, effort, efforts));
    if (curve.mean.empty()) continue;
    gaps.insert(gaps.end(), {curve.high.front(), curve.mean.front(), curve.low.back()});
    finals.push_back(curve.mean.back());
  }
  if (finals.empty()) return "";
  const Axis y = gap_axis(scores, gaps, finals);

  // More than three bands would hide each other, so then each recipe gets a panel.
  const std::size_t panels = count <= 3 ? 1 : count;
  const std::size_t across = panels == 1 ? 1 : count == 4 ? 2 : count <= 6 || count == 9 ? 3 : 4;
  constexpr double gutter = 36;
  const double width = (plot_width + gutter) / real(across) - gutter;
  const double height = panels == 1 ? 300 : 170;
  const Axis x = effort_axis(effort, efforts, width);
  Chart chart = titled("Convergence: mean gap, and 10th to 90th percentile", comparison);
  if (panels == 1) chart.legend(keys_of(comparison), true);
  double top = 0;
  for (std::size_t place = 0; place < panels; ++place) {
    const std::size_t row = place / across;
    top = chart.top() + (panels == 1 ? 16 : 30) + real(row) * (height + 76);
    const Panel panel{
        Chart::margin + real(place % across) * (width + gutter), top, width, height, x, y};
    chart.frame(panel, place % across == 0);
    if (panels > 1) {
      chart.text({panel.left, top - 10},
                 shortened(comparison.contenders[place].name, static_cast<std::size_t>(width / 7)),
                 subtitle);
      for (std::size_t i = 0; i < count && count <= 16; ++i)
        chart.line(points_of(panel, efforts, curves[i].mean), background_look, 1);
    }
    const std::size_t end = panels == 1 ? count : place + 1;
    for (std::size_t i = place; i < end; ++i) draw_band(chart, panel, efforts, curves[i], i);
    for (std::size_t i = place; i < end; ++i)
      draw_curve(chart, points_of(panel, efforts, curves[i].mean), i);
  }
  return chart.svg(top + height + 48);
}

std::string target_chart(const Scores& scores, const Comparison& comparison, Effort effort) {
  // Beside the best value, an easier target: one that half of the runs that miss it reach.
  std::vector<double> misses;
  for (const Block& block : comparison.blocks) {
    for (const Runs& runs : block.runs) {
      for (const Run* run : runs) {
        if (run->is_feasible()) misses.push_back(scores.gap(run->instance, run->cost).value_or(0));
      }
    }
  }
  std::erase_if(misses, [](double gap) { return gap <= 0; });
  const std::array targets{misses.empty() ? 1 : round_number_above(quantile(misses, 0.5)), 0.0};

  constexpr double gutter = 72;
  constexpr double width = (plot_width - gutter) / 2;
  constexpr double height = 260;
  const std::vector<double> efforts = sample_efforts(comparison, effort, samples);
  const Axis x = effort_axis(effort, efforts, width);
  const Axis y = linear_axis("runs that have reached it (%)", 0, 100);
  Chart chart = titled(effort == Effort::steps ? "Steps to target" : "Time to target", comparison);
  chart.legend(keys_of(comparison), true);
  const double top = chart.top() + 36;
  double left = Chart::margin;
  for (const double target : targets) {
    const Panel panel{left, top, width, height, x, y};
    left += width + gutter;
    chart.frame(panel);
    chart.text({panel.left, top - 10},
               target == 0 ? "Target: the best value"
                           : fmt::format("Target: within {:g}{} of the best value", target,
                                         scores.gaps_are_relative() ? "%" : ""),
               subtitle);
    bool reached = false;
    for (std::size_t i = 0; i < comparison.contenders.size(); ++i) {
      const std::vector<double> shares = reached_by(scores, comparison, i, target, effort, efforts);
      draw_curve(chart, points_of(panel, efforts, shares), i);
      reached = reached || shares.back() > 0;
    }
    if (!reached) {
      chart.text({panel.left + width / 2, top + height / 2}, "No run reached it.",
                 R"(text-anchor="middle")");
    }
  }
  return chart.svg(top + height + 48);
}

}  // namespace tabusa::experiment
