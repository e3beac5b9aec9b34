#pragma once

#include <functional>
#include <string>
#include <vector>

namespace tabusa::pages {

// The least of 1, 2 and 5 times a power of ten that is not below this positive value.
double round_number_above(double value);

struct Axis {
  struct Tick {
    double value;
    std::string label;
  };

  std::string title;
  double low, high;
  // Increasing: values are spaced evenly once it has been applied.
  std::function<double(double)> transform;
  std::vector<Tick> ticks = {};

  // From 0 at the low end to 1 at the high end, and no further.
  double share(double value) const;
};

// Both include 0.
Axis linear_axis(std::string title, double low, double high);
// Logarithmic, except within about `knee` of 0.
Axis compressed_axis(std::string title, double low, double high, double knee);

// For positive values, with a tick at powers of ten.
Axis logarithmic_axis(std::string title, double low, double high, int most_ticks,
                      std::string (*label)(double));

}  // namespace tabusa::pages
