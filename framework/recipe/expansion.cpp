#include "recipe/expansion.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "host/error.hpp"
#include "host/wording.hpp"
#include "recipe/grammar.hpp"
#include "recipe/quantity.hpp"
#include "recipe/yaml.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored) && !fs::is_directory(path, ignored);
}

// The stage with these limits, around any that it has itself.
Node limited(Node stage, const Node& stop) {
  if (name_in(stage) == nullptr || !arguments_in(stage).is_map()) return stage;
  if (arguments_in(stage).find("stop") != nullptr) {
    Node stages = Node::list(stop.position);
    stages.children.emplace_back().become(std::move(stage));
    stage = Node::scalar("sequence", stop.position);
    arguments_in(stage).put("stages", std::move(stages));
  }
  arguments_in(stage).put("stop", stop);
  return stage;
}

class Expander {
 public:
  Expander(const Catalogue& catalogue, const Node& document) : catalogue_(catalogue) {
    limit_.add(document, 0, document.position);
    open_files_.push_back(document.position.source->name);
    note_plugins(document);
  }

  const Node& plugins() const { return plugins_; }

  std::vector<fs::path> files() const {
    std::vector<fs::path> paths;
    paths.reserve(documents_.size());
    for (const auto& document : documents_) paths.push_back(document.first);
    return paths;
  }

  // Expands every `use` in the stage. Returns the default name of a portfolio member that runs it.
  std::string expand_stage(Node& stage, std::size_t levels) {
    const std::string* name = name_in(stage);
    if (name == nullptr) return "";
    if (*name == use_stage().name) return expand_use(stage, levels);
    if (const std::vector<Parameter>* table = parameters_of(*name)) {
      if (std::ranges::any_of(*table, has_default_stage)) arguments_in(stage);
      if (stage.is_map()) expand_table(*table, stage.children.front(), levels + 1);
    } else if (stage.is_scalar() && is_plain_name(*name) &&
               is_file(catalogue_.recipes / (*name + ".yaml"))) {
      stage.position.refuse(
          fmt::format("\"{0}\" is a recipe, not a stage. Write {{use: {0}}}", *name));
    }
    return *name_in(stage);
  }

 private:
  static bool has_default_stage(const Parameter& parameter) {
    return parameter.type == Type::stage && parameter.default_value;
  }

  // Null if the name is unknown or ambiguous. The checker reports that later.
  const std::vector<Parameter>* parameters_of(const std::string& stage) const try {
    if (const StageType* type = stage_called(catalogue_.stages, stage)) return &type->parameters;
    const std::vector<std::string> preferred(plugin_names_.begin(), plugin_names_.end());
    return &catalogue_.registry.find(Kind::stage, stage, preferred).parameters;
  } catch (const InputError&) {
    return nullptr;
  }

  // Returns the name of the first stage among the values.
  std::string expand_table(std::span<const Parameter> table, Node& map, std::size_t levels) {
    std::string first;
    for (const Parameter& parameter : table) {
      Node* value = map.find(parameter.name);
      // A default may use a recipe too.
      if (value == nullptr && map.is_map() && has_default_stage(parameter)) {
        Node implied = value_from_text(parameter, *parameter.default_value, map.position);
        limit_.add(implied, levels, map.position);
        value = &map.put(parameter.name, std::move(implied));
      }
      if (value == nullptr || (parameter.type != Type::stage && parameter.type != Type::group)) {
        continue;
      }
      const bool is_list = parameter.list && value->is_list();
      const std::span entries = is_list ? std::span(value->children) : std::span(value, 1);
      const std::size_t inside = levels + (is_list ? 2 : 1);
      std::vector<std::string> names;
      for (Node& entry : entries) {
        names.push_back(parameter.type == Type::stage
                            ? expand_stage(entry, inside)
                            : expand_table(parameter.fields, entry, inside));
      }
      if (parameter_called(parameter.fields, "name") != nullptr) give_names(entries, names);
      if (first.empty() && !names.empty()) first = names.front();
    }
    return first;
  }

  static void give_names(std::span<Node> entries, const std::vector<std::string>& wishes) {
    std::set<std::string> taken;
    for (const Node& entry : entries) {
      if (const Node* name = entry.find("name")) taken.insert(name->text);
    }
    std::map<std::string, int> uses;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (wishes[i].empty() || entries[i].find("name") != nullptr) continue;
      std::string name;
      do {
        const int use = ++uses[wishes[i]];
        name = use == 1 ? wishes[i] : fmt::format("{}-{}", wishes[i], use);
      } while (!taken.insert(name).second);
      entries[i].put("name", Node::scalar(name, entries[i].position));
      std::rotate(entries[i].children.begin(), entries[i].children.end() - 1,
                  entries[i].children.end());
    }
  }

  std::string expand_use(Node& stage, std::size_t levels) {
    const Node arguments = arguments_in(stage);
    if (!arguments.is_scalar()) check_keys(arguments, table_of(use_stage().parameters), "\"use\"");
    const Node* recipe = arguments.is_scalar() ? &arguments : arguments.find("recipe");
    if (recipe == nullptr || !recipe->is_scalar()) {
      arguments.position.refuse(
          "\"use\" needs a recipe's name or path, as in {use: NAME} or {use: {recipe: NAME}}");
    }
    Node document = open(*recipe);
    note_plugins(document);
    Node& pipeline = *document.find("pipeline");
    limit_.add(pipeline, levels, recipe->position);
    expand_stage(pipeline, levels);
    open_files_.pop_back();

    const Node* stop = arguments.find("stop");
    stage.become(stop != nullptr ? limited(std::move(pipeline), *stop) : std::move(pipeline));
    return document.find("name")->text;
  }

  Node open(const Node& recipe) {
    const fs::path path = locate_recipe(catalogue_, recipe.text, recipe.position);
    const auto first = std::ranges::find_if(open_files_, [&](const std::string& file) {
      std::error_code ignored;
      return fs::equivalent(file, path, ignored);
    });
    if (first != open_files_.end()) {
      std::string chain;
      for (auto file = first; file != open_files_.end(); ++file) chain += *file + " uses ";
      recipe.position.refuse(fmt::format("a recipe cannot use itself: {}{}", chain, path.string()));
    }
    if (open_files_.size() > SizeLimit::most_levels) {
      recipe.position.refuse(
          fmt::format("recipes use each other more than {} levels deep", SizeLimit::most_levels));
    }
    open_files_.push_back(path);
    if (!documents_.contains(path)) documents_.emplace(path, read_document(read(path, recipe)));
    return documents_.at(path);
  }

  static File read(const fs::path& path, const Node& recipe) try {
    return File::read(path, SizeLimit::file_megabytes);
  } catch (const InputError& error) {
    recipe.position.refuse(error.what());
  }

  void note_plugins(const Node& document) {
    const Node* names = document.find("plugins");
    if (names == nullptr) return;
    limit_.add(*names, 0, names->position);
    for (const Node& name : names->is_list() ? std::span(names->children) : std::span(names, 1)) {
      if (plugin_names_.insert(name.text).second) plugins_.children.emplace_back().become(name);
    }
  }

  const Catalogue& catalogue_;
  SizeLimit limit_;
  // The chain of recipe files being expanded, outermost first.
  std::vector<std::string> open_files_;
  std::map<fs::path, Node> documents_;
  std::set<std::string> plugin_names_;
  Node plugins_ = Node::list();
};

}  // namespace

std::vector<std::string> bundled_recipes(const Catalogue& catalogue) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(catalogue.recipes, ignored)) {
    if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem());
  }
  std::ranges::sort(names);
  return names;
}

fs::path locate_recipe(const Catalogue& catalogue, const std::string& name_or_path,
                       const Position& position) {
  fs::path path = position.resolve(name_or_path);
  if (name_or_path.find_first_of("./") != std::string::npos) return path;
  fs::path bundled = catalogue.recipes / (name_or_path + ".yaml");
  if (is_file(bundled)) return bundled;
  if (is_file(path)) return path;

  const std::vector<std::string> names = bundled_recipes(catalogue);
  const std::string guess = is_file(path.string() + ".yaml")
                                ? fmt::format(". Did you mean the file \"{}.yaml\"?", name_or_path)
                                : did_you_mean(name_or_path, names);
  position.refuse(fmt::format("no recipe is called {}{} Give the path of a file, or one of {}.",
                              in_quotes(name_or_path), guess.empty() ? "." : guess,
                              in_words(names)));
}

Node read_document(const File& file) {
  Node document = parse_yaml(file);
  if (!document.is_map()) {
    document.position.refuse(fmt::format(
        "a recipe is a map with the key \"pipeline\", but this is {}", document.shown()));
  }
  // The version is checked first, since a later format may have keys that this one lacks.
  if (const Node* version = document.find("version");
      version != nullptr && parse_number(version->text) != 1) {
    version->position.refuse(fmt::format(
        "this Tabusa reads recipes of version 1, but the version is {}", version->shown()));
  }
  std::erase_if(document.children,
                [](const Node& entry) { return entry.key.starts_with(free_key_prefix); });
  check_keys(document, recipe_table(), "a recipe");
  if (document.find("pipeline") == nullptr) {
    document.position.refuse("a recipe needs the key \"pipeline\": the stage that runs");
  }
  if (document.find("name") == nullptr) {
    document.put("name", Node::scalar(fs::path(file.name()).stem(), document.position));
  }
  return document;
}

std::vector<fs::path> expand(const Catalogue& catalogue, Node& document) {
  Expander expander(catalogue, document);
  if (Node* pipeline = document.find("pipeline")) expander.expand_stage(*pipeline, 1);
  if (!expander.plugins().children.empty()) document.put("plugins", expander.plugins());
  SizeLimit().add(document, 0, document.position);
  return expander.files();
}

}  // namespace tabusa
