#include "recipe/recipe.hpp"

#include <fmt/core.h>

#include <utility>

#include "host/binding.hpp"
#include "host/error.hpp"
#include "host/problem.hpp"
#include "host/wording.hpp"
#include "recipe/assignment.hpp"
#include "recipe/coherence.hpp"
#include "recipe/expansion.hpp"
#include "recipe/grammar.hpp"
#include "recipe/quantity.hpp"
#include "recipe/yaml.hpp"

namespace tabusa {
namespace {

Parameter taking(Kind kind) {
  return {.name = std::string(keyword(kind)),
          .type = Type::component,
          .required = true,
          .component_kind = kind};
}

// The libraries that the document asks for, all of which are there.
std::vector<std::string> plugins_of(const Registry& registry, Node& document) {
  std::vector<std::string> names;
  Node* listed = document.find("plugins");
  if (listed == nullptr) return names;
  const Setting list =
      Checker(registry, {}).check(*parameter_called(recipe_table(), "plugins"), *listed);
  for (const Setting& name : list.items) {
    if (name.text.find_first_of("./") != std::string::npos) {
      throw InputError(fmt::format(
          "{}: \"plugins\" takes the names of libraries, and a recipe never loads a path such as "
          "{}. Give its folder with --plugin-path or TABUSA_PLUGIN_PATH",
          name.where, in_quotes(name.text)));
    }
    try {
      registry.require_library(name.text);
    } catch (const InputError& error) {
      throw InputError(name.where + ": " + error.what());
    }
    names.push_back(name.text);
  }
  return names;
}

void override_limits(Node& document, const Overrides& overrides) {
  const auto put = [&](const std::string& key, const std::optional<std::string>& value) {
    if (value) document.find("stop")->put(key, Node::scalar(*value, Position::named("--" + key)));
  };
  if (!overrides.time && !overrides.steps && !overrides.target) return;
  Node* stop = document.find("stop");
  if (stop == nullptr) stop = &document.put("stop", Node::map(document.position));
  check_keys(*stop, stop_parameter().fields, "\"stop\"");
  if (overrides.time || overrides.steps) {
    stop->erase("time");
    stop->erase("steps");
  }
  if (overrides.time) put("time", with_time_unit(*overrides.time));
  put("steps", overrides.steps);
  put("target", overrides.target);
}

std::string text_of(Node document) {
  if (document.find("version") == nullptr) document.put("version", Node::scalar("1"));
  std::ranges::sort(document.children, {},
                    [](const Node& entry) { return parameter_called(recipe_table(), entry.key); });
  return to_yaml(document);
}

// Where only one component will do, a list stands for its first.
void keep_first(Node& value) {
  if (value.is_list() && !value.children.empty()) value.become(value.children.front());
}

// Gives every unset neighbourhood the problem's usual one.
class NeighbourhoodFiller {
 public:
  NeighbourhoodFiller(Checker& checker, const Component& problem)
      : checker_(checker), problem_(problem) {}

  void fill_inside(Setting& setting, const Parameter& parameter) {
    if (!setting.is_set) return;
    for (Setting& item : setting.items) fill_inside(item, parameter);
    if (setting.fields.empty()) return;
    const std::vector<Parameter> table = table_inside(checker_.stages(), parameter, setting);
    for (std::size_t i = 0; i < table.size(); ++i) {
      Setting& field = setting.fields[i];
      if (!field.is_set && takes_neighbourhood(table[i])) {
        field = usual(table[i]);
      } else {
        fill_inside(field, table[i]);
      }
    }
  }

 private:
  Setting usual(const Parameter& parameter) {
    const Position origin =
        Position::named(fmt::format("the usual neighbourhood of \"{}\"", problem_.full_name()));
    if (std::exchange(is_in_usual_, true)) origin.refuse("it needs a neighbourhood itself");
    const auto functions = read_versioned<tabusa_problem>(problem_.descriptor.functions);
    Node value = parse_yaml(functions.usual_neighbourhood, origin);
    if (!parameter.list) keep_first(value);
    Setting setting = checker_.check(parameter, value);
    fill_inside(setting, parameter);
    is_in_usual_ = false;
    return setting;
  }

  Checker& checker_;
  const Component& problem_;
  bool is_in_usual_ = false;
};

void fit(Checker& checker, Setting& setting, const Parameter& parameter, const Component& problem) {
  NeighbourhoodFiller(checker, problem).fill_inside(setting, parameter);
  check_components_fit(setting, problem);
}

const Component& recognised_problem(const Registry& registry, const Checker& checker,
                                    std::span<const File> files,
                                    std::span<const std::string> parameters) try {
  // If several problems share a name, only the one that the bare name resolves to is considered.
  std::vector<const Component*> problems = registry.components(Kind::problem);
  std::erase_if(problems, [&](const Component* problem) {
    try {
      return &checker.find(Kind::problem, problem->name, {}) != problem;
    } catch (const InputError&) {
      return false;
    }
  });
  // If the given parameters fit only one problem, that decides, before the files are looked at.
  std::vector<const Component*> takers = problems;
  for (const std::string& assignment : parameters) {
    const std::string key = assignment.substr(0, assignment.find_first_of("=."));
    std::erase_if(takers, [&](const Component* problem) {
      return parameter_called(problem->parameters, key) == nullptr;
    });
  }
  if (!parameters.empty() && takers.size() == 1) return *takers.front();
  return recognise_problem(problems, files);
} catch (const InputError& error) {
  throw InputError(error.what() + registry.mention_broken());
}

// Bare names mean the components that work on the problem, which may be null.
Recipe parse_for(const Catalogue& catalogue, const File& file, const Overrides& overrides,
                 const Component* problem) {
  Node document = read_document(file);
  std::vector<std::filesystem::path> sources = expand(catalogue, document);
  sources.emplace_back(file.name());
  for (const std::string& assignment : overrides.sets) {
    const Checker checker(catalogue.registry, catalogue.stages,
                          plugins_of(catalogue.registry, document), problem);
    assign(document, recipe_table(), "a recipe", checker, "--set", assignment);
    std::ranges::copy(expand(catalogue, document), std::back_inserter(sources));
  }
  override_limits(document, overrides);

  std::vector<std::string> plugins = plugins_of(catalogue.registry, document);
  Setting whole;
  whole.fields = Checker(catalogue.registry, catalogue.stages, plugins, problem)
                     .check_table(recipe_table(), document, "a recipe");
  Recipe recipe{whole["name"].text, whole["description"].text,
                std::move(plugins), whole["problem"],
                whole["start"],     whole["stop"],
                whole["pipeline"],  text_of(std::move(document))};
  recipe.sources = std::move(sources);
  recipe.islands = whole["islands"];
  recipe.origin = {file, overrides};
  check_components_agree(recipe);
  check_limits(catalogue.stages, recipe);
  return recipe;
}

}  // namespace

Recipe load_recipe(const Catalogue& catalogue, const std::string& name_or_path,
                   const Overrides& overrides) {
  const File file =
      File::read(locate_recipe(catalogue, name_or_path, {}), SizeLimit::file_megabytes);
  return parse_recipe(catalogue, file, overrides);
}

Recipe parse_recipe(const Catalogue& catalogue, const File& file, const Overrides& overrides) {
  try {
    return parse_for(catalogue, file, overrides, nullptr);
  } catch (const InputError&) {
    if (!catalogue.registry.has_namesakes()) throw;
    // Until the problem is known, a recipe is sound if it makes sense for any.
    for (const Component* problem : catalogue.registry.components(Kind::problem)) {
      try {
        return parse_for(catalogue, file, overrides, problem);
      } catch (const InputError&) {
        continue;
      }
    }
    throw;
  }
}

Setting choose_problem(const Catalogue& catalogue, const Recipe* recipe,
                       const std::optional<std::string>& name,
                       std::span<const std::string> parameters, std::span<const File> files,
                       std::span<const FileArgument> file_arguments) {
  Checker checker(catalogue.registry, {},
                  recipe != nullptr ? recipe->plugins : std::vector<std::string>());
  const Component* in_recipe = recipe != nullptr ? recipe->problem.component : nullptr;
  const Position origin = Position::named(name ? "--problem" : "the problem");
  const Component& problem =
      name                   ? checker.find(Kind::problem, *name, origin)
      : in_recipe != nullptr ? *in_recipe
                             : recognised_problem(catalogue.registry, checker, files, parameters);

  const std::string owner = fmt::format("the problem \"{}\"", problem.name);
  Node arguments = Node::map(origin);
  for (const std::string& assignment : parameters) {
    assign(arguments, problem.parameters, owner, checker, "--param", assignment);
  }
  Setting setting;
  setting.key = "problem";
  setting.is_set = true;
  setting.text = problem.name;
  setting.component = &problem;
  setting.fields = checker.check_table(problem.parameters, arguments, owner);
  for (Setting& field : setting.fields) {
    if (&problem == in_recipe && arguments.find(field.key) == nullptr) {
      field = recipe->problem[field.key];
    }
  }
  for (const FileArgument& argument : file_arguments) {
    Node keys = Node::map(Position::named("--param"));
    keys.put(argument.key, Node::scalar("", keys.position)).key_position = keys.position;
    check_keys(keys, problem.parameters, owner);
    if (parameter_called(problem.parameters, argument.key)->type != Type::file)
      keys.position.refuse(fmt::format("{} takes no file or array", in_quotes(argument.key)));
    *std::ranges::find(setting.fields, argument.key, &Setting::key) = {.key = argument.key,
                                                                       .where = "--param",
                                                                       .is_set = true,
                                                                       .text = argument.file.name(),
                                                                       .file = argument.file,
                                                                       .fields = {},
                                                                       .items = {}};
  }
  setting.traits = review(setting);
  return setting;
}

Recipe fit_to_problem(const Catalogue& catalogue, Recipe recipe, const Component& problem) {
  if (recipe.origin && catalogue.registry.has_namesakes())
    recipe = parse_for(catalogue, recipe.origin->first, recipe.origin->second, &problem);
  Checker checker(catalogue.registry, catalogue.stages, recipe.plugins, &problem);
  if (!catalogue.registry.components(Kind::penalty).empty()) {
    Node name = Node::scalar("penalties/oscillating");
    recipe.usual_penalty = checker.check(taking(Kind::penalty), name);
  }
  fit(checker, recipe.pipeline, *parameter_called(recipe_table(), "pipeline"), problem);
  fit(checker, recipe.start, taking(Kind::constructor), problem);
  return recipe;
}

Recipe usual_recipe(const Catalogue& catalogue, const Problem& problem,
                    const Overrides& overrides) {
  const std::string text = problem.usual_recipe() != nullptr ? problem.usual_recipe() : "auto";
  Recipe recipe =
      is_plain_name(text)
          ? load_recipe(catalogue, text, overrides)
          : parse_recipe(catalogue, File(problem.component().name + ".yaml", text), overrides);
  return fit_to_problem(catalogue, std::move(recipe), problem.component());
}

Setting parse_component(const Registry& registry, Kind kind, const std::string& yaml,
                        const Component* problem) {
  Checker checker(registry, {}, {}, problem);
  Node value = parse_yaml(yaml, {});
  keep_first(value);
  Setting setting = checker.check(taking(kind), value);
  if (problem != nullptr) fit(checker, setting, taking(kind), *problem);
  return setting;
}

}  // namespace tabusa
