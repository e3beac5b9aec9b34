#pragma once

#include "recipe/recipe.hpp"

namespace tabusa {

// A JSON Schema (draft-07) of recipes, with every stage and component of the catalogue. It covers
// what is wrong with a value by itself; only loading a recipe finds the rest.
std::string recipe_schema(const Catalogue& catalogue);

}  // namespace tabusa
