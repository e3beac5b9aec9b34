#include "experiment/plan.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "experiment/text.hpp"
#include "host/best_known.hpp"
#include "host/error.hpp"
#include "host/log.hpp"
#include "host/wording.hpp"
#include "recipe/expansion.hpp"
#include "run/fingerprint.hpp"
#include "run/first_release.hpp"
#include "stages/builtin.hpp"

namespace tabusa::experiment {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_runs = 10'000'000;

bool has_time_limit(const Setting& setting) {
  const bool is_limit = setting.key == "stop" && !setting.fields.empty() && setting["time"].is_set;
  return is_limit || std::ranges::any_of(setting.fields, has_time_limit) ||
         std::ranges::any_of(setting.items, has_time_limit);
}

std::string count_text(const Setting& count) {
  if (count.size_power == 0) return with_commas(count.count(1));
  return fmt::format("{}n{}", count.number,
                     count.size_power == 1 ? "" : fmt::format("^{}", count.size_power));
}

std::string limit_text(const Setting& stop) {
  std::vector<std::string> parts;
  if (const double seconds = stop["time"].number; stop["time"].is_set)
    parts.push_back(seconds < 1 ? fmt::format("{:g} ms", seconds * 1e3)
                                : fmt::format("{:g} s", seconds));
  if (stop["steps"].is_set) parts.push_back(count_text(stop["steps"]) + " steps");
  if (stop["stall"].is_set) parts.push_back("stall " + count_text(stop["stall"]));
  if (stop["target"].is_set) parts.push_back(fmt::format("target {}", stop["target"].number));
  return parts.empty() ? "none" : in_words(parts);
}

Overrides with_sets_of(const RecipeChoice& choice, Overrides overrides) {
  overrides.sets.insert(overrides.sets.begin(), choice.sets.begin(), choice.sets.end());
  return overrides;
}

Recipe load(const Catalogue& catalogue, const RecipeChoice& choice, const Overrides& stop) {
  const Overrides overrides = with_sets_of(choice, stop);
  const fs::path path = locate_recipe(catalogue, choice.recipe, choice.where);
  try {
    return parse_recipe(catalogue, File::read(path, SizeLimit::file_megabytes), overrides);
  } catch (const InputError& error) {
    if (choice.sets.empty()) throw;
    choice.where.refuse(
        fmt::format("in the recipe {}: {}", in_quotes(choice.recipe), error.what()));
  }
}

// The name of a bundled recipe that both were made from, and that differs; empty if there is none.
std::string changed_source(const RecipeEntry& old, const RecipeEntry& wanted) {
  const auto& before = old.bundled ? *old.bundled : first_release::recipes;
  for (const auto& [name, checksum] : wanted.bundled.value_or(before)) {
    if (before.contains(name) && before.at(name) != checksum) return name;
  }
  return "";
}

// Puts the stored recipe in place of the wanted one, if the difference comes from a bundled recipe
// and not from the user's options. Any other difference is for the store to refuse.
void keep_to_stored(const Catalogue& catalogue, const RecipeEntry& old, const Overrides& overrides,
                    RecipeEntry& entry, Recipe& recipe) try {
  const std::string source = changed_source(old, entry);
  if (old.checksum == entry.checksum || source.empty()) return;
  Recipe earlier = parse_recipe(catalogue, File("experiment.json", old.text), overrides);
  if (checksum_of(catalogue.registry, earlier) != old.checksum) return;
  logging::warn(
      "the bundled recipe {} has changed since this folder's runs of {}, so they go on with the "
      "recipe that is stored in it; give another --out to use today's",
      in_quotes(source), in_quotes(old.name));
  earlier.name = recipe.name;
  recipe = std::move(earlier);
  entry = old;
} catch (const InputError&) {
  return;
}

void add_recipes(const Catalogue& catalogue, const Design& design,
                 std::span<const RecipeEntry> stored, Plan& plan) {
  std::vector<RecipeEntry>& entries = plan.manifest.recipes;
  for (const Overrides& stop : design.stops) {
    std::string group;
    // The recipe that each name was first taken from.
    std::map<std::string, std::string> owners;
    for (const RecipeChoice& choice : design.recipes) {
      if (design.stops.size() > 1 && group.empty())
        group = limit_text(load(catalogue, choice, stop).stop);
      Recipe recipe = load(catalogue, choice, choice.stop.value_or(stop));
      std::string name = choice.name;
      if (name.empty()) {
        const bool taken =
            owners.emplace(recipe.name, choice.recipe).first->second != choice.recipe;
        name = taken ? choice.recipe : recipe.name;
      }
      const std::string label = as_name(name + choice.variation);
      recipe.name = group.empty() ? label : fmt::format("{} ({})", label, group);
      if (std::ranges::count(entries, recipe.name, &RecipeEntry::name) > 0) {
        choice.where.refuse(
            fmt::format("two recipes are called {}. Leave one out, or give it another \"name\"",
                        in_quotes(recipe.name)));
      }
      entries.push_back({recipe.name, group, label, limit_text(recipe.stop),
                         has_time_limit(recipe.stop) || has_time_limit(recipe.pipeline),
                         recipe.text, checksum_of(catalogue.registry, recipe),
                         bundled_sources(catalogue, recipe)});
      if (const auto old = std::ranges::find(stored, recipe.name, &RecipeEntry::name);
          old != stored.end()) {
        keep_to_stored(catalogue, *old, with_sets_of(choice, choice.stop.value_or(stop)),
                       entries.back(), recipe);
      }
      plan.recipes.push_back(std::move(recipe));
    }
  }
}

// Without repeats, and each with a name of its own: its file's, with the folder's if need be.
std::vector<InstanceChoice> named_instances(const std::vector<InstanceChoice>& given) {
  std::vector<InstanceChoice> instances;
  std::set<std::vector<std::string>> seen;
  std::map<std::string, int> namesakes;
  for (const InstanceChoice& instance : given) {
    std::vector<std::string> identity{instance.name};
    for (const std::string& file : instance.files) {
      if (file.empty()) throw InputError("the name of an instance's file is empty");
      identity.push_back(fs::absolute(file).lexically_normal());
    }
    if (!seen.insert(identity).second) continue;
    instances.push_back(instance);
    if (instance.name.empty()) ++namesakes[fs::path(instance.files[0]).stem()];
  }
  std::map<std::string, std::string> taken;
  for (InstanceChoice& instance : instances) {
    const fs::path path = fs::absolute(instance.files[0]).lexically_normal();
    if (instance.name.empty())
      instance.name =
          namesakes[path.stem()] > 1 ? path.parent_path().filename() / path.stem() : path.stem();
    instance.name = as_name(instance.name);
    if (const auto [first, is_new] = taken.emplace(instance.name, instance.files[0]); !is_new) {
      throw InputError(fmt::format(
          "{} and {} are both called {}. Rename one, or name them in an experiment file",
          first->second, instance.files[0], in_quotes(instance.name)));
    }
  }
  return instances;
}

Setting problem_for(const Catalogue& catalogue, const Plan& plan, std::size_t recipe,
                    std::span<const File> files) {
  return choose_problem(catalogue, &plan.recipes[recipe], plan.problem, plan.parameters, files);
}

void try_recipes(const Catalogue& catalogue, const Plan& plan, const LoadedInstance& loaded,
                 std::span<const File> files) {
  const std::string problem = meaning_of(catalogue.registry, loaded.problem().binding().setting());
  const std::atomic<bool> at_once = true;
  SerialExecutor executor;
  for (std::size_t i = 0; i < plan.recipes.size(); ++i) {
    if (meaning_of(catalogue.registry, problem_for(catalogue, plan, i, files)) != problem) {
      throw InputError(fmt::format(
          "{}: the recipes {} and {} pose different problems, so their costs cannot be compared. "
          "Give both the same \"problem\"",
          files[0].name(), in_quotes(plan.recipes[0].name), in_quotes(plan.recipes[i].name)));
    }
    try {
      solve({.recipe = loaded.recipe(i),
             .problem = loaded.problem(),
             .executor = executor,
             .interrupt = &at_once});
    } catch (const Stopped&) {
      continue;
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", files[0].name(), error.what()));
    }
  }
}

InstanceEntry examine(const Catalogue& catalogue, const Plan& plan, const InstanceChoice& choice) {
  InstanceEntry entry;
  entry.name = choice.name;
  entry.files = choice.files;
  std::vector<File> files;
  for (const std::string& path : choice.files) {
    std::error_code ignored;
    if (path == "-" || fs::is_fifo(path, ignored))
      throw InputError(path + ": an experiment reads its instances again, so save this to a file");
    entry.checksums.push_back(checksum_of(files.emplace_back(File::read(path)).bytes()));
  }
  const LoadedInstance loaded(catalogue, plan, files);
  try_recipes(catalogue, plan, loaded, files);

  const Problem& problem = loaded.problem();
  Setting bare = problem.binding().setting();
  for (const Setting& field : std::exchange(bare.fields, {})) {
    if (has_meaning(catalogue.registry, bare, field))
      entry.parameters.push_back(as_name(field.key + "=" + meaning_of(catalogue.registry, field)));
  }
  entry.problem = meaning_of(catalogue.registry, bare);
  entry.size = problem.size();
  entry.maximises = problem.maximises();
  entry.tolerance = problem.tolerance();
  if (const auto known = find_best_known(problem, choice.files[0])) {
    entry.best_known = problem.for_user(known->cost);
    entry.optimal = known->optimal;
  }
  return entry;
}

}  // namespace

bool Plan::is_timed() const { return std::ranges::any_of(manifest.recipes, &RecipeEntry::timed); }

Plan make_plan(const Catalogue& catalogue, const Design& design,
               std::span<const RecipeEntry> stored) {
  Plan plan{{design.name, design.description, {}, {}, {}, design.published},
            {},
            design.problem,
            design.parameters,
            design.seeds};
  add_recipes(catalogue, design, stored, plan);
  const std::vector<InstanceChoice> instances = named_instances(design.instances);
  if (const std::size_t runs = instances.size() * plan.recipes.size() * plan.seeds.size();
      runs > most_runs) {
    throw InputError(
        fmt::format("this makes {}, and a folder takes at most {}. Split the experiment",
                    counted(runs, "run"), with_commas(most_runs)));
  }
  for (const InstanceChoice& instance : instances)
    plan.manifest.instances.push_back(examine(catalogue, plan, instance));
  return plan;
}

std::vector<File> read_instance(const InstanceEntry& instance) {
  std::vector<File> files;
  for (std::size_t i = 0; i < instance.files.size(); ++i) {
    if (checksum_of(files.emplace_back(File::read(instance.files[i])).bytes()) !=
        instance.checksums[i])
      throw InputError(instance.files[i] + ": it has changed since the experiment started");
  }
  return files;
}

LoadedInstance::LoadedInstance(const Catalogue& catalogue, const Plan& plan,
                               std::vector<File> files)
    : files_(std::move(files)), problem_(problem_for(catalogue, plan, 0, files_), files_) {
  for (const Recipe& recipe : plan.recipes)
    recipes_.push_back(fit_to_problem(catalogue, recipe, problem_.component()));
}

}  // namespace tabusa::experiment
