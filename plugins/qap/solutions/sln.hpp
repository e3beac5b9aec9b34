// QAPLIB's solution format: the size, the cost, then each facility's location.
#pragma once

#include <optional>
#include <string>

#include "qap/site.hpp"
#include "qap/text/source.hpp"

namespace tabusa::qap {

struct StatedLayout {
  Layout layout;
  // In the user's sign.
  std::optional<double> cost = {};
};

// Also takes commas between the numbers, locations counted from 0, and the locations alone.
StatedLayout read_sln(const Source& source, const Site& site);

std::string write_sln(const Layout& layout, double cost);

}  // namespace tabusa::qap
