// Chooses between the two formats of solutions.
#pragma once

#include "qap/solutions/sln.hpp"

namespace tabusa::qap {

// By the file's content.
StatedLayout read_layout(const Source& source, const Site& site);

// A sheet if the name ends in .csv or .tsv, else QAPLIB's format.
std::string write_layout(const Layout& layout, double cost, const Site& site,
                         std::string_view file_name);

}  // namespace tabusa::qap
