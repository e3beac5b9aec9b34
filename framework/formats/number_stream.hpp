// Files in which lines mean little, as in QAPLIB and OR-Library; see tabusa_numbers.
#pragma once

#include <tabusa/abi/reader.h>

#include <vector>

#include "formats/source.hpp"

namespace tabusa::formats {

struct NumberStream {
  std::vector<double> values;
  std::vector<tabusa_line> lines;
  std::string title, word;
  std::size_t word_line = 0;
};

NumberStream read_numbers(const Source& source, std::size_t most, bool takes_infinity = false);

}  // namespace tabusa::formats
