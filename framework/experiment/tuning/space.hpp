// What can be tuned in a recipe, from the parameter tables of its parts.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "recipe/recipe.hpp"

namespace tabusa::experiment {

// A number, a choice or a boolean in a recipe.
struct Dimension {
  // As --set takes it.
  std::string path;
  // Its `tuning` is set unless it is to stay as it is.
  Parameter parameter;
  // The recipe's own.
  Setting value;

  // Empty for a number.
  std::vector<std::string> words() const;
  // Of a tuned number.
  bool is_whole() const;
  // A number in the units of its tuning range, as a recipe writes it.
  std::string written(double number) const;
  // "0.05 to 1", "best, first or random"
  std::string range_text() const;
  // "unset" if the recipe gives none and there is no default.
  std::string value_text() const;
};

// In both, PATH stands for every path that has its words in a row: `start`, `metropolis.start`, or
// `metropolis` for all of its parameters.
struct SpaceChoices {
  // PATH or PATH=VALUE
  std::vector<std::string> fixed;
  // PATH=LOW:HIGH
  std::vector<std::string> ranges;
};

struct Space {
  // PATH=VALUE, for the values that were fixed.
  std::vector<std::string> sets;
  // Never empty.
  std::vector<Dimension> dimensions;
};

// Throws InputError.
Space space_of(const Catalogue& catalogue, const Recipe& recipe, const SpaceChoices& choices);

}  // namespace tabusa::experiment
