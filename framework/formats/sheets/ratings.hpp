// The closeness ratings of a relationship chart (Muther 1961): from A, absolutely necessary, by way
// of E, I, O and U to X, undesirable.
#pragma once

#include <array>

#include "formats/source.hpp"

namespace tabusa::formats {

bool is_rating(std::string_view cell);

class Ratings {
 public:
  // Takes their values from the parameter `ratings`, and logs them.
  explicit Ratings(const Source& source);

  double operator[](std::string_view rating) const;

 private:
  std::array<double, 6> values_{4, 3, 2, 1, 0, -1};
};

}  // namespace tabusa::formats
