#include "cli/commands.hpp"

namespace tabusa::cli {
namespace {

struct ValidateArguments {
  std::string recipe;
  std::optional<std::string> problem;
  Overrides overrides;
  bool expand = false;
};

int validate(const Catalogue& catalogue, const ValidateArguments& given) {
  const Recipe recipe = load_recipe(catalogue, given.recipe, given.overrides);
  std::string verdict = printable(given.recipe) + " is a valid recipe";
  if (given.problem || recipe.problem.is_set) {
    const Setting problem = choose_problem(catalogue, &recipe, given.problem, {}, {});
    fit_to_problem(catalogue, recipe, *problem.component);
    verdict += " for the problem " + problem.text;
  }
  print(given.expand ? recipe.text : verdict + '\n');
  return exit_done;
}

}  // namespace

Command validate_command() {
  const auto given = std::make_shared<ValidateArguments>();
  return {"validate",
          "Check a recipe without running it",
          {{"RECIPE", &given->recipe, "A file, or the name of a bundled recipe"},
           {"--problem NAME", &given->problem, "Also check that it works on this problem"},
           {"--set PATH=VALUE", &given->overrides.sets, "Change the recipe first, as solve does"},
           {"--time TIME", &given->overrides.time, "Replace its outermost limits, as solve does"},
           {"--steps N", &given->overrides.steps, "Replace its outermost limits, as solve does"},
           {"--target COST", &given->overrides.target, "Give it a target, as solve does"},
           {"--expand", &given->expand, "Print it with every use, alias and change carried out"}},
          [given](Session& session) { return validate(session.catalogue(), *given); }};
}

}  // namespace tabusa::cli
