// Finds recipes, and replaces each `use` by the pipeline of the recipe that it names.
#pragma once

#include "recipe/node.hpp"
#include "recipe/recipe.hpp"

namespace tabusa {

// The file that a bundled recipe's name, or a path written at this position, stands for.
std::filesystem::path locate_recipe(const Catalogue& catalogue, const std::string& name_or_path,
                                    const Position& position);

// A recipe's YAML with its version and top-level keys checked, its free keys dropped, and a `name`.
Node read_document(const File& file);

// Replaces every `use`, gathers the `plugins` of the used recipes, and names the unnamed members of
// a portfolio. What is malformed is left for the Checker to explain. Returns the files used.
std::vector<std::filesystem::path> expand(const Catalogue& catalogue, Node& document);

}  // namespace tabusa
