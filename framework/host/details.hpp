#pragma once

#include "host/problem.hpp"

namespace tabusa {

// A table of figures about a solution; see abi/ext/details.h.
struct DetailTable {
  struct Row {
    // Empty if the rows go by their numbers from 1.
    std::string name;
    std::vector<double> values;
  };

  std::string name, heading;
  std::vector<std::string> columns;
  std::vector<Row> rows;
};

// None unless the problem offers them. Throws PluginError if one is malformed.
std::vector<DetailTable> details_of(const Problem& problem, const Solution& solution);

}  // namespace tabusa
