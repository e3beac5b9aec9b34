#include "experiment/design.hpp"

#include <fmt/core.h>
#include <glob.h>

#include <cstring>
#include <numeric>
#include <sstream>

#include "host/error.hpp"
#include "host/wording.hpp"
#include "recipe/checker.hpp"
#include "recipe/grammar.hpp"
#include "recipe/yaml.hpp"

namespace tabusa::experiment {
namespace {

constexpr std::size_t most_grid_points = 1000;

std::vector<std::string> matches_of(const std::string& pattern, const Position& where) {
  // Only what the user wrote is a pattern, and not the folder that it is relative to.
  std::string folder;
  for (const char letter : pattern.starts_with('/') ? "" : where.resolve("").string())
    folder +=
        std::strchr("*?[\\", letter) != nullptr ? std::string{'\\', letter} : std::string{letter};
  glob_t found{};
  glob((std::filesystem::path(folder) / pattern).c_str(), 0, nullptr, &found);
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  std::ranges::sort(paths, [](const std::string& one, const std::string& other) {
    return strverscmp(one.c_str(), other.c_str()) < 0;
  });
  return paths;
}

// A single value is a list of one.
std::span<const Node> entries_of(const Node& node) {
  if (!node.is_list()) return {&node, 1};
  if (node.children.empty())
    node.position.refuse(in_quotes(node.key) + " needs at least one entry");
  return node.children;
}

void allow_keys(const Node& map, const std::string& keys, std::string_view owner) {
  std::vector<Parameter> table;
  for (const std::string& key : split_words(keys)) table.push_back({.name = key});
  check_keys(map, table, owner);
}

const Node& required(const Node& map, const std::string& key, std::string_view owner) {
  const Node* value = map.find(key);
  if (value == nullptr) map.position.refuse(fmt::format("{} needs the key \"{}\"", owner, key));
  return *value;
}

// The entries of a map that may be absent.
std::span<const Node> pairs_in(const Node& owner, const std::string& key) {
  const Node* map = owner.find(key);
  if (map == nullptr) return {};
  if (!map->is_map())
    map->position.refuse(fmt::format("\"{}\" must be a map, but it is {}", key, map->shown()));
  return map->children;
}

std::string assignment_of(const std::string& key, const Node& value) {
  return key + "=" + (value.is_empty() ? "null" : value.is_scalar() ? value.text : to_yaml(value));
}

std::string on_one_line(const Node& value) {
  if (value.is_empty()) return "null";
  if (value.is_scalar()) return value.text;
  std::string text;
  for (const Node& child : value.children)
    text +=
        (text.empty() ? "" : ", ") + (value.is_map() ? child.key + ": " : "") + on_one_line(child);
  return value.is_map() ? "{" + text + "}" : "[" + text + "]";
}

// Applies the map's `set`, and makes a choice for each point of its `grid`.
std::vector<RecipeChoice> varied(RecipeChoice base, const Node& map) {
  for (const Node& entry : pairs_in(map, "set"))
    base.sets.push_back(assignment_of(entry.key, entry));
  std::vector<RecipeChoice> points{base};
  const std::span<const Node> axes = pairs_in(map, "grid");
  const auto last_word = [](const Node& axis) { return axis.key.substr(axis.key.rfind('.') + 1); };
  for (const Node& axis : axes) {
    const bool unique = std::ranges::count(axes, last_word(axis), last_word) == 1;
    std::vector<RecipeChoice> finer;
    for (const RecipeChoice& point : points) {
      for (const Node& value : entries_of(axis)) {
        if (finer.size() == most_grid_points)
          axis.position.refuse(fmt::format("a grid has at most {} points", most_grid_points));
        RecipeChoice& next = finer.emplace_back(point);
        next.sets.push_back(assignment_of(axis.key, value));
        next.variation += " " + (unique ? last_word(axis) : axis.key) + "=" + on_one_line(value);
      }
    }
    points = std::move(finer);
  }
  return points;
}

class DesignReader {
 public:
  explicit DesignReader(const Catalogue& catalogue) : checker_(catalogue.registry, {}) {}

  Design read(Node document, const std::string& default_name) {
    std::erase_if(document.children,
                  [](const Node& own) { return own.key.starts_with(free_key_prefix); });
    if (document.find("pipeline") != nullptr) {
      document.position.refuse(
          "this is a recipe, not an experiment. Give the instances first, and it with --recipe");
    }
    constexpr auto owner = "an experiment";
    allow_keys(document,
               "version name description instances problem param recipes set grid stop seeds "
               "published",
               owner);
    if (const Node* version = document.find("version")) whole_number(*version, "version", 1, 1);
    Design design;
    design.name = text_at(document, "name").value_or(default_name);
    design.description = text_at(document, "description").value_or("");
    design.problem = text_at(document, "problem");
    if (design.problem)
      checker_.find(Kind::problem, *design.problem, document.find("problem")->position);
    for (const Node& entry : pairs_in(document, "param"))
      design.parameters.push_back(assignment_of(entry.key, entry));
    for (const Node& entry : entries_of(required(document, "recipes", owner)))
      add_recipes(entry, document, design);
    if (const Node* stops = document.find("stop")) {
      design.stops.clear();
      for (const Node& entry : entries_of(*stops)) design.stops.push_back(stop_from(entry));
    }
    if (const Node* seeds = document.find("seeds")) design.seeds = seeds_from(*seeds);
    if (const Node* sources = document.find("published")) {
      for (const Node& entry : entries_of(*sources))
        design.published.push_back(published_from(entry));
    }
    for (const Node& entry : entries_of(required(document, "instances", owner)))
      add_instances(entry, design);
    return design;
  }

 private:
  Setting checked(Node value, const Parameter& parameter) {
    return checker_.check(parameter, value);
  }

  std::string text(const Node& value, const std::string& name) {
    std::string words = checked(value, {.name = name}).text;
    if (words.empty()) value.position.refuse(in_quotes(name) + " cannot be empty");
    return words;
  }
  std::optional<std::string> text_at(const Node& map, const std::string& key) {
    const Node* value = map.find(key);
    return value != nullptr ? std::optional(text(*value, key)) : std::nullopt;
  }
  double real(const Node& value) { return checked(value, {value.key, Type::real}).number; }
  std::uint64_t whole_number(const Node& value, const std::string& name, double least,
                             double most) {
    return static_cast<std::uint64_t>(
        checked(
            value,
            {.name = name, .type = Type::integer, .minimum = Bound{least}, .maximum = Bound{most}})
            .number);
  }

  void add_instances(const Node& entry, Design& design) {
    const auto add = [&](const Node& path, std::vector<InstanceChoice>& instances) {
      for (InstanceChoice& found : find_instances(text(path, "instances"), path.position))
        instances.push_back(std::move(found));
    };
    if (!entry.is_map()) return add(entry, design.instances);
    allow_keys(entry, "files name", "an instance");
    std::vector<InstanceChoice> parts;
    for (const Node& path : entries_of(required(entry, "files", "an instance"))) add(path, parts);
    InstanceChoice whole{{}, text_at(entry, "name").value_or("")};
    for (const InstanceChoice& part : parts)
      whole.files.insert(whole.files.end(), part.files.begin(), part.files.end());
    design.instances.push_back(std::move(whole));
  }

  void add_recipes(const Node& entry, const Node& document, Design& design) {
    constexpr auto owner = "an entry of \"recipes\"";
    if (entry.is_map()) allow_keys(entry, "recipe name set grid stop", owner);
    const Node& recipe = entry.is_map() ? required(entry, "recipe", owner) : entry;
    RecipeChoice choice{text(recipe, "recipe"), recipe.position,
                        text_at(entry, "name").value_or("")};
    if (const Node* stop = entry.find("stop")) choice.stop = stop_from(*stop);
    // The entry's own values come last, and so win.
    for (const RecipeChoice& shared : varied(choice, document)) {
      for (RecipeChoice& point : varied(shared, entry)) design.recipes.push_back(std::move(point));
      if (design.recipes.size() > most_grid_points)
        entry.position.refuse(
            fmt::format("an experiment has at most {} recipes", most_grid_points));
    }
  }

  Overrides stop_from(const Node& map) {
    allow_keys(map, "time steps stall target", "\"stop\"");
    checked(map, stop_parameter());
    Overrides stop{{}, text_at(map, "time"), text_at(map, "steps"), text_at(map, "target")};
    if (const auto stall = text_at(map, "stall")) stop.sets.push_back("stop.stall=" + *stall);
    return stop;
  }

  std::vector<std::uint64_t> seeds_from(const Node& value) {
    if (!value.is_list()) return first_seeds(whole_number(value, "seeds", 1, most_seeds));
    std::vector<std::uint64_t> seeds;
    for (const Node& entry : entries_of(value)) {
      seeds.push_back(whole_number(entry, "seeds", 0, 1e15));
      if (std::ranges::count(seeds, seeds.back()) > 1)
        entry.position.refuse("this seed is given twice");
    }
    return seeds;
  }

  Published published_from(const Node& map) {
    constexpr auto owner = "an entry of \"published\"";
    allow_keys(map, "name source gaps mean", owner);
    Published source;
    source.name = text(required(map, "name", owner), "name");
    source.source = text_at(map, "source").value_or("");
    for (const Node& gap : pairs_in(map, "gaps")) source.gaps[gap.key] = real(gap);
    if (const Node* mean = map.find("mean")) source.mean = real(*mean);
    return source;
  }

  Checker checker_;
};

}  // namespace

std::vector<std::uint64_t> first_seeds(std::uint64_t count) {
  std::vector<std::uint64_t> seeds(count);
  std::iota(seeds.begin(), seeds.end(), 1);
  return seeds;
}

std::vector<InstanceChoice> find_instances(const std::string& path, const Position& where) {
  const std::string whole = where.resolve(path);
  std::error_code ignored;
  if (std::filesystem::exists(without_sheet(whole), ignored)) return {{{whole}}};
  std::vector<InstanceChoice> instances;
  if (path.find(',') != std::string::npos) {
    instances.emplace_back();
    std::istringstream parts(path);
    for (std::string part; std::getline(parts, part, ',');)
      instances[0].files.push_back(where.resolve(part));
    return instances;
  }
  for (std::string& match : matches_of(path, where)) instances.push_back({{std::move(match)}});
  if (instances.empty()) where.refuse("no file matches " + whole);
  return instances;
}

Design read_design(const Catalogue& catalogue, const std::filesystem::path& file) {
  return DesignReader(catalogue).read(read_yaml(file), file.stem());
}

}  // namespace tabusa::experiment
