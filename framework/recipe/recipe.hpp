// From a recipe's text to a checked tree. Everything here throws InputError.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "host/registry.hpp"
#include "recipe/stage_type.hpp"

namespace tabusa {

class Problem;

// All that a recipe can name.
struct Catalogue {
  const Registry& registry;
  std::span<const StageType> stages;
  // The folder of the bundled recipes.
  std::filesystem::path recipes;
};

// The command line's changes to a recipe, as the user typed them.
struct Overrides {
  // PATH=VALUE
  std::vector<std::string> sets = {};
  // Giving `time` or `steps` replaces both the time and the step limit of the top-level `stop`.
  std::optional<std::string> time = {}, steps = {}, target = {};
};

struct Recipe {
  std::string name, description;
  std::vector<std::string> plugins;
  // Unset if the recipe names none.
  Setting problem;
  // A constructor.
  Setting start;
  // The outermost limits: a group like a stage's `stop`.
  Setting stop;
  // A stage, with every `use` replaced by what it names.
  Setting pipeline;

  // The recipe as self-contained YAML, with every `use` expanded and the overrides applied.
  std::string text;
  // Its own file and those of the recipes that it uses.
  std::vector<std::filesystem::path> sources = {};
  // The penalty rule of the searches that name none. `fit_to_problem` sets it.
  Setting usual_penalty = {};
  // A group, if copies of the pipeline are to run side by side.
  Setting islands = {};
  // What it was parsed from, so that its names can be looked up again once the problem is known.
  std::optional<std::pair<File, Overrides>> origin = {};
};

// Their names, in order.
std::vector<std::string> bundled_recipes(const Catalogue& catalogue);

// Takes the name of a bundled recipe, or a path.
Recipe load_recipe(const Catalogue& catalogue, const std::string& name_or_path,
                   const Overrides& overrides = {});
// Paths in it are relative to the file's name.
Recipe parse_recipe(const Catalogue& catalogue, const File& file, const Overrides& overrides = {});

// The value of a parameter that takes a file, if the file is in memory.
struct FileArgument {
  std::string key;
  File file;
};

// The problem that `name` gives, else the recipe, else the one that recognises the files; with the
// recipe's arguments for it, and then `parameters` (KEY=VALUE) and `file_arguments`. The recipe may
// be null.
Setting choose_problem(const Catalogue& catalogue, const Recipe* recipe,
                       const std::optional<std::string>& name,
                       std::span<const std::string> parameters, std::span<const File> files,
                       std::span<const FileArgument> file_arguments = {});

// Lets bare names mean the components that work on this problem, gives every unset neighbourhood
// the problem's usual one, and refuses a component that does not work on it. Only a recipe that has
// been through this can run.
Recipe fit_to_problem(const Catalogue& catalogue, Recipe recipe, const Component& problem);

// The recipe that the problem names for this instance, else `auto`, fitted to the problem.
Recipe usual_recipe(const Catalogue& catalogue, const Problem& problem, const Overrides& overrides);

// One component from its YAML, such as "{robust: {tenure: 2n}}". With a problem, it is fitted to
// it. A list stands for its first entry, as a problem's usual neighbourhoods do.
Setting parse_component(const Registry& registry, Kind kind, const std::string& yaml,
                        const Component* problem = nullptr);

}  // namespace tabusa
