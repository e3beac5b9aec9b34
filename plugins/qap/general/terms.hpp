// The general QAP's file: rows i, k, j, l, cost.
#pragma once

#include <cstdint>
#include <vector>

#include "qap/text/source.hpp"

namespace tabusa::qap {

// A facility at a location, both from 0.
struct Assignment {
  std::int16_t facility, location;
};

// A cost that is paid when both assignments are made.
struct Term {
  Assignment one, other;
  double cost;
};

struct TermList {
  // The highest numbers that the file uses.
  std::int32_t facilities = 0, locations = 0;
  std::vector<Term> terms;
};

bool has_term_headings(const sdk::File& file);

TermList read_terms(const Source& source);

}  // namespace tabusa::qap
