// The findings in plain words.
#pragma once

#include <string>
#include <vector>

#include "experiment/comparison.hpp"

namespace tabusa::experiment {

struct Verdict {
  // Whether any recipe is shown to be better than another.
  bool is_decided = false;
  std::string headline = {};
  // The figures behind it, and what the tests counted.
  std::string evidence = {}, basis = {};
  // Reasons for care.
  std::vector<std::string> cautions = {};
};

Verdict verdict_of(const Scores& scores, const Comparison& comparison);

// Runs that beat a proven optimum, which only a fault can do.
std::vector<std::string> errors_in(const Scores& scores);
// New best values, instances without a usable best known value, and mixed machines or releases.
std::vector<std::string> notes_on(const Scores& scores);

}  // namespace tabusa::experiment
