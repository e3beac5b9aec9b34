#include "pages/axis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace tabusa::pages {
namespace {

Axis::Tick tick_at(double value) { return {value, fmt::format("{:g}", value + 0.0)}; }

}  // namespace

double round_number_above(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= value * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

double Axis::share(double value) const {
  return (transform(std::clamp(value, low, high)) - transform(low)) /
         (transform(high) - transform(low));
}

Axis linear_axis(std::string title, double low, double high) {
  low = std::min(low, 0.0);
  high = std::max(high, 0.0);
  if (low == high) high = 1;
  const double step = round_number_above((high - low) / 7);
  const auto first = static_cast<int>(std::floor(low / step));
  const auto last = static_cast<int>(std::ceil(high / step));
  Axis axis{std::move(title), first * step, last * step, [](double value) { return value; }};
  for (int i = first; i <= last; ++i) axis.ticks.push_back(tick_at(i * step));
  return axis;
}

Axis compressed_axis(std::string title, double low, double high, double knee) {
  knee = round_number_above(knee);
  Axis axis{std::move(title), low < 0 ? -round_number_above(-low) : 0,
            round_number_above(std::max(high, knee)),
            [knee](double value) { return std::asinh(2 * value / knee); }};
  axis.ticks.push_back(tick_at(0));
  const double reach = std::max(axis.high, -axis.low);
  const bool decades_only = reach / knee > 300;
  double value = decades_only ? std::pow(10, std::ceil(std::log10(knee) - 1e-9)) : knee;
  while (value <= reach * 1.01) {
    if (value <= axis.high * 1.01) axis.ticks.push_back(tick_at(value));
    if (-value >= axis.low * 1.01) axis.ticks.push_back(tick_at(-value));
    value = decades_only ? value * 10 : round_number_above(value * 1.5);
  }
  return axis;
}

Axis logarithmic_axis(std::string title, double low, double high, int most_ticks,
                      std::string (*label)(double)) {
  // At least two ticks.
  const auto last = static_cast<int>(std::floor(std::log10(high) + 1e-9));
  const int first = std::min(static_cast<int>(std::floor(std::log10(low) + 1e-9)), last - 1);
  Axis axis{std::move(title), std::pow(10, first), high,
            [](double value) { return std::log(value); }};
  for (int power = last; power >= first; power -= (last - first) / most_ticks + 1)
    axis.ticks.push_back({std::pow(10, power), label(std::pow(10, power))});
  return axis;
}

}  // namespace tabusa::pages
