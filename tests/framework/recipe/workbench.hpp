// The bundled plugins and stages, and a stranger's library whose parameters are of every type.
#pragma once

#include "recipe/recipe.hpp"
#include "stages/builtin.hpp"
#include "support/files.hpp"
#include "support/refusal.hpp"

namespace tabusa::testing {

inline Library strangers_library() {
  static constexpr tabusa_problem swaps = [] {
    tabusa_problem table{};
    table.struct_size = sizeof(table);
    table.usual_neighbourhood = "swap";
    return table;
  }();
  static constexpr tabusa_problem flips = [] {
    tabusa_problem table = swaps;
    table.usual_neighbourhood = "flip";
    return table;
  }();
  const std::vector<Parameter> every_type{
      {.name = "flag", .type = Type::boolean, .default_value = "false"},
      {.name = "whole",
       .type = Type::integer,
       .default_value = "3",
       .minimum = Bound{-5},
       .maximum = Bound{50}},
      {.name = "many", .type = Type::count, .default_value = "2n", .minimum = Bound{2}},
      {.name = "part", .type = Type::real, .minimum = Bound{0, false}, .maximum = Bound{1, false}},
      {.name = "mood", .type = Type::choice, .default_value = "wild", .choices = {"calm", "wild"}},
      {.name = "note", .type = Type::text, .default_value = "a: b"},
      {.name = "table", .type = Type::file}};
  const Parameter itself{.name = "inner",
                         .type = Type::component,
                         .default_value = "nested",
                         .component_kind = Kind::constructor};
  Library library{"stranger", "stranger.so", false, {}};
  library.components = {
      {Kind::problem, "seats", "stranger", "", {"permutation"}, "", every_type, {}},
      {Kind::problem, "bits", "stranger", "", {"binary"}, "", {}, {}},
      {Kind::constructor, "fancy", "stranger", "", {}, "", every_type, {}},
      {Kind::constructor, "nested", "stranger", "", {}, "", {itself}, {}},
      {Kind::perturbation, "reseat", "stranger", "", {}, "seats", {}, {}}};
  library.components[0].descriptor.functions = &swaps;
  library.components[1].descriptor.functions = &flips;
  return library;
}

inline const Catalogue& catalogue() {
  static const Registry registry = [] {
    std::vector<Library> libraries = Registry(build_dir() / "lib/tabusa/plugins", {}).libraries();
    libraries.push_back(strangers_library());
    return Registry(std::move(libraries));
  }();
  static const Catalogue all{registry, builtin_stages(), source_dir() / "configs/recipes"};
  return all;
}

inline Recipe recipe_from(const std::string& yaml, const Overrides& overrides = {}) {
  return parse_recipe(catalogue(), File("r.yaml", yaml), overrides);
}

// A recipe with a time limit, whose pipeline is on line 1 from column 11.
inline std::string with_pipeline(const std::string& stage) {
  return "pipeline: " + stage + "\nstop: {time: 1s}\n";
}

inline std::string starting_with(const std::string& constructor) {
  return "start: " + constructor + "\n" + with_pipeline("search");
}

struct Mistake {
  std::string yaml;
  // What the error starts with.
  std::string message;
};

// Those that show in a value by itself, so that the JSON Schema must catch them too.
inline std::vector<Mistake> mistaken_values() {
  return {
      {"", R"(r.yaml:1:1: a recipe is a map with the key "pipeline", but this is empty)"},
      {"stop: {time: 1s}", R"(r.yaml:1:1: a recipe needs the key "pipeline")"},
      {"version: 2\nnovelty: 1", "r.yaml:1:10: this Tabusa reads recipes of version 1"},
      {"pipline: search", R"(r.yaml:1:1: a recipe has no key "pipline". Did you mean "pipeline"?)"},
      {"time: 1s\npipeline: search",
       R"(r.yaml:1:1: a recipe has no key "time"; it belongs under "stop".)"},
      {with_pipeline("serach"),
       R"(r.yaml:1:11: no stage is called "serach". Did you mean "search"?)"},
      {with_pipeline("sa"), R"(r.yaml:1:11: "sa" is a recipe, not a stage. Write {use: sa})"},
      {with_pipeline("[search]"), R"(r.yaml:1:11: "pipeline" must be a stage, but it is a list)"},
      {with_pipeline("{search: {}, stop: {steps: 5}}"),
       R"(r.yaml:1:24: a stage is a map with one key, its name, but "stop" stands beside "search")"},
      {with_pipeline("iterate"), R"(r.yaml:1:11: "iterate" needs the key "run": a stage)"},
      {with_pipeline("{sequence: {stages: []}}"),
       R"(r.yaml:1:31: "stages" needs at least one entry)"},
      {with_pipeline("{use: {stop: {steps: 5}}}"), R"(r.yaml:1:17: "use" needs a recipe's name)"},
      {with_pipeline("{use: {recipe: sa, select: best}}"),
       R"(r.yaml:1:30: "use" has no key "select")"},
      {with_pipeline("{search: {neighborhood: swap}}"),
       R"(r.yaml:1:21: "search" has no key "neighborhood". Did you mean "neighbourhood"?)"},
      {with_pipeline("{search: {neighbourhood: []}}"),
       R"(r.yaml:1:36: "neighbourhood" needs at least one)"},
      {with_pipeline("{search: {select: bets}}"),
       R"(r.yaml:1:29: "select" must be best, first, random or sweep, but it is "bets". Did you mean "best"?)"},
      {with_pipeline("{search: {accept: metroplis}}"),
       R"(r.yaml:1:29: no acceptance criterion is called "metroplis". Did you mean "metropolis"?)"},
      {with_pipeline("{search: {accept: none}}"),
       R"(r.yaml:1:29: no acceptance criterion is called "none")"},
      {with_pipeline("{search: {accept: {always: {x: 1}}}}"),
       R"(r.yaml:1:39: "always" has no key "x"; it takes no parameters)"},
      {with_pipeline("{search: {stop: {time: 10}}}"),
       R"(r.yaml:1:34: "time" must be a time, but it is "10". Give a unit: ms, s, m or h, as in 10s)"},
      {with_pipeline("{search: {stop: {steps: -1}}}"), R"(r.yaml:1:35: "steps" must be a count)"},
      {with_pipeline("{search: {stop: {budget: 0.3}}}"),
       R"(r.yaml:1:36: "budget" must be a share above 0% and at most 100%, but it is "0.3". Write it like 30%)"},
      {with_pipeline("{search: {stop: 5s}}"),
       R"(r.yaml:1:27: "stop" takes a map such as {time: ...})"},
      {with_pipeline("{portfolio: {members: [{use: sa}]}}"),
       R"(r.yaml:1:35: an entry of "members" has no key "use")"},
      {with_pipeline("{portfolio: {members: [{copies: per-tread, run: search}]}}"),
       R"(r.yaml:1:43: "copies" must be a whole number from 1 to 4096, or per-thread, but it is "per-tread". Did)"},
      {starting_with("{fancy: 5}"),
       R"(r.yaml:1:16: "fancy" takes a map such as {flag: ...}, but this is "5")"},
      {starting_with("{fancy: {flag: 1}}"), R"(r.yaml:1:23: "flag" must be true or false)"},
      {starting_with("{fancy: {whole: 51}}"),
       R"(r.yaml:1:24: "whole" must be a whole number from -5 to 50, but it is "51")"},
      {starting_with("{fancy: {whole: 2.5}}"), R"(r.yaml:1:24: "whole" must be a whole number)"},
      {starting_with("{fancy: {whole: 2n}}"), R"(r.yaml:1:24: "whole" must be a whole number)"},
      {starting_with("{fancy: {whole: }}"),
       R"(r.yaml:1:17: "whole" must be a whole number from -5 to 50, but it is empty)"},
      {starting_with("{fancy: {many: 1}}"), R"(r.yaml:1:23: "many" must be a count of at least 2)"},
      {starting_with("{fancy: {many: 2m}}"),
       R"(r.yaml:1:23: "many" must be a count of at least 2, but it is "2m". Write it like)"},
      {starting_with("{fancy: {part: 0}}"),
       R"(r.yaml:1:23: "part" must be a number above 0 and below 1)"},
      {starting_with("{fancy: {part: 1}}"),
       R"(r.yaml:1:23: "part" must be a number above 0 and below 1)"},
      {starting_with("{fancy: {note: [a]}}"),
       R"(r.yaml:1:23: "note" must be text, but it is a list)"}};
}

}  // namespace tabusa::testing
